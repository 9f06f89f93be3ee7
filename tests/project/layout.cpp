// These cases hold the source tree to the rules in CONTRIBUTING.md.
#include <algorithm>
#include <regex>

#include "support/files.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

// A file may include from its own part and from those ahead of it. A file belongs to the longest
// part that its path starts with.
const std::vector<std::string> parts = words(
    "generator/include/ generator/spec/ generator/graph/ generator/arch/ generator/ir/ "
    "generator/technology/ generator/blocks/ generator/passes/ generator/normalize/ "
    "generator/units/ generator/units/pipelined/ generator/units/folded/ "
    "generator/units/kept_matrix/ generator/units/loop/ generator/units/chained/ "
    "generator/verilog/ "
    "generator/verilog/units/ generator/verilog/file. generator/ support/ sim/model/ sim/cosim/ "
    "sim/testbench/ sim/logs/ sim/run/ proof/options. proof/logic/ proof/verilog/ "
    "proof/arithmetic/ proof/units/ proof/units/pipelined/ proof/units/folded/ "
    "proof/units/kept_matrix/ proof/units/loop/ proof/units/chained/ proof/ measure/gates/ "
    "measure/flows/ "
    "measure/sweep/ measure/report/ measure/tune/ cli/");

std::size_t part_of(const std::string& path) {
  std::size_t best = parts.size();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (path.starts_with(parts[i]) &&
        (best == parts.size() || parts[i].size() > parts[best].size()))
      best = i;
  }
  REQUIRE_MESSAGE(best < parts.size(), path, " is in no known part");
  return best;
}

struct SourceFile {
  std::string path;  // It starts at the top of the checkout.
  std::string text;
};

std::vector<SourceFile> product_sources() {
  std::vector<SourceFile> sources;
  for (const std::string& top : words("generator support sim proof measure cli")) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(source_folder() / top)) {
      if (file.path().extension() != ".cpp" && file.path().extension() != ".hpp") continue;
      sources.push_back({file.path().lexically_relative(source_folder()), read_file(file.path())});
    }
  }
  return sources;
}

std::vector<std::string> project_includes(const std::string& text) {
  const std::string lead = "\n#include \"";
  const std::string lines = "\n" + text;
  std::vector<std::string> paths;
  for (std::size_t at = lines.find(lead); at != std::string::npos; at = lines.find(lead, at + 1)) {
    const std::size_t first = at + lead.size();
    const std::string path = lines.substr(first, lines.find('"', first) - first);
    if (!contains(path, "/")) continue;  // The shim quotes includes for Verilator's model.
    if (!path.starts_with("quatrot/")) {
      paths.push_back(path);
    } else if (std::filesystem::exists(source_folder() / "generator/include" / path)) {
      paths.push_back("generator/include/" + path);
    } else {
      paths.push_back("sim/model/include/" + path);
    }
  }
  return paths;
}

// The golden model and the proof are worth something only while they share no arithmetic with the
// generator.
std::string wrong_includes(const SourceFile& file) {
  const bool is_independent =
      file.path.starts_with("sim/model/") || file.path.starts_with("proof/");
  std::string found;
  for (const std::string& path : project_includes(file.text)) {
    const bool is_inner =
        path.starts_with("generator/") && part_of(path) > part_of("generator/spec/");
    if (part_of(path) > part_of(file.path) || (is_independent && is_inner)) found += path + " ";
  }
  return found;
}

std::string misplaced_words(const SourceFile& file) {
  if (!file.path.starts_with("generator/") || part_of(file.path) <= part_of("generator/spec/"))
    return "";
  std::vector<std::string> banned = {"Target::"};
  if (!contains(file.path, "/verilog/"))
    banned.insert(banned.end(), {"1'b", "localparam ", "posedge"});
  std::string found;
  for (const std::string& text : banned) found += contains(file.text, text) ? text : "";
  return found;
}

bool has_own_header(const SourceFile& file) {
  const std::filesystem::path path = file.path;
  if (path.extension() == ".hpp") return file.text.starts_with("// ");
  const std::vector<std::string> headers = project_includes(file.text);
  return path.stem() == "main" ||
         (!headers.empty() && std::filesystem::path(headers[0]).stem() == path.stem());
}

bool tests_the_kind(const SourceFile& file) {
  static const std::regex test(
      R"((spec_?|options|given)\.(serial|squarers)\b|is_pipelined\(|is_folded\(|keeps_matrix\(|)"
      R"((holds_alternative|get_if)<kind::|"serial"|"squarers"\) [!=]=)");
  return part_of(file.path) > part_of("generator/spec/") && std::regex_search(file.text, test);
}

TEST_SUITE("check") {
  TEST_CASE(
      "includes go one way, and the model and the proof take no arithmetic from the generator") {
    for (const SourceFile& file : product_sources())
      CHECK_MESSAGE(wrong_includes(file) == "", file.path);
    CHECK(wrong_includes({"generator/ir/a.cpp", "#include \"generator/passes/plan.hpp\""}) != "");
    CHECK(wrong_includes({"sim/run/a.cpp", "#include \"measure/sweep/plan.hpp\""}) != "");
    CHECK(wrong_includes({"proof/logic/a.cpp", "#include \"generator/ir/word.hpp\""}) != "");
    CHECK(wrong_includes({"generator/ir/a.cpp", "#include \"quatrot/model.hpp\""}) != "");
  }

  TEST_CASE("no pass names a target, and Verilog text stays in its folder") {
    for (const SourceFile& file : product_sources())
      CHECK_MESSAGE(misplaced_words(file) == "", file.path);
    CHECK(misplaced_words({"generator/passes/a.cpp", "spec.target == Target::asic"}) != "");
    CHECK(misplaced_words({"generator/units/loop/a.cpp", "\"{1'b0, x}\""}) != "");
  }

  TEST_CASE("each source starts with its own header, and each header says what it is for") {
    for (const SourceFile& file : product_sources()) CHECK_MESSAGE(has_own_header(file), file.path);
    CHECK_FALSE(has_own_header({"cli/a.cpp", "#include \"cli/b.hpp\"\n#include \"cli/a.hpp\""}));
    CHECK_FALSE(has_own_header({"cli/a.hpp", "#pragma once\n"}));
  }

  TEST_CASE("few files test the kind of a unit, where they could dispatch on it") {
    std::vector<SourceFile> testing = product_sources();
    std::erase_if(testing, [](const SourceFile& file) { return !tests_the_kind(file); });
    std::string paths;
    for (const SourceFile& file : testing) paths += file.path + " ";
    CHECK_MESSAGE(testing.size() <= 6, paths);
    CHECK(tests_the_kind({"cli/a.cpp", "if (spec.serial) return;"}));
  }
}

}  // namespace
}  // namespace quatrot::test
