// This case guards the borders between the generator's folders.
#include <algorithm>

#include "tests/support/helpers.hpp"

namespace quatrot {
namespace {

// Each folder may include those ahead of it.
const std::vector<std::string> layers =
    test::words("include spec graph arch ir technology blocks passes normalize folding verilog");

std::string trespasses(const std::string& folder, const std::string& source) {
  std::vector<std::string> banned;
  for (auto layer = std::ranges::find(layers, folder) + 1; layer < layers.end(); ++layer) {
    banned.push_back("\"generator/" + *layer + "/");
  }
  if (folder != "include" && folder != "spec") banned.emplace_back("Target::");
  if (folder != "verilog") banned.insert(banned.end(), {"1'b", "localparam ", "posedge"});
  std::string found;
  for (const std::string& text : banned) found += test::contains(source, text) ? text : "";
  return found;
}

TEST_CASE("includes go one way, no pass names a target, and Verilog stays in its folder") {
  for (const auto& folder :
       std::filesystem::directory_iterator(test::source_folder() / "generator")) {
    if (!folder.is_directory()) continue;
    const std::string name = folder.path().filename();
    REQUIRE(std::ranges::count(layers, name) == 1);
    for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
      if (!file.is_regular_file() || file.path().filename() == "names.cpp") continue;
      CHECK_MESSAGE(trespasses(name, read_file(file.path())) == "", file.path());
    }
  }
  CHECK(trespasses("ir", "#include \"generator/passes/plan.hpp\"") != "");
  CHECK(trespasses("passes", "spec.target == Target::asic") != "");
  CHECK(trespasses("blocks", "\"{1'b0, x}\"") != "");
}

}  // namespace
}  // namespace quatrot
