// The commands of each page are run in their order, as a reader in a checkout would type them.
#include <algorithm>
#include <regex>
#include <sstream>

#include "generator/verilog/text.hpp"
#include "tests/docs/pages.hpp"

namespace quatrot::test {
namespace {

struct Checkout : Workspace {
  Checkout() {
    // Verilator's own builds refuse a folder with a space in its name.
    folder = scratch.path();
    for (const char* name : {"examples", "rtl"})
      create_symlink(source_folder() / name, folder / name);
    create_directory(folder / "build");
    create_symlink(program_path(), folder / "build/quatrot");
  }

  [[nodiscard]] Finished type(const std::string& line) const {
    return shell("exec 2>&1; PATH=\"$PWD/build:$PATH\"; " + line);
  }

  /// Returns what is wrong with the command, if anything is.
  [[nodiscard]] std::string fault_in(const std::string& line) const {
    const std::vector<std::string> parts = words(line);
    if (parts.at(0) == "make") {
      const bool is_known =
          contains(read_file(source_folder() / "Makefile"), "\n" + parts.at(1) + ":");
      return is_known ? "" : "there is no such target";
    }
    // These install or build. tests/project/packages.cpp and scripts/test_wheel.sh run their like.
    static const std::regex installs("sudo|pip|python3?|cmake|fusesoc");
    if (std::regex_match(parts[0], installs) || (contains(line, "quatrot prove") && !can_prove()))
      return "";
    const Finished finished = type(line);
    return finished.ok() ? "" : finished.out;
  }
};

TEST_CASE("every command in the manual works" * doctest::test_suite("slow")) {
  for (const fs::path& page : pages_in({"docs"})) {
    const Checkout checkout;
    for (const std::string& block : blocks_in(replaced(read_file(page), "\\\n", ""), "sh")) {
      std::istringstream lines(block);
      for (std::string line; std::getline(lines, line);)
        CHECK_MESSAGE(checkout.fault_in(line) == "", page, ": ", line);
    }
  }
  for (const char* wrong : {"make tests", "quatrot generate --rate 5"})
    CHECK(Checkout().fault_in(wrong) != "");
}

TEST_CASE_FIXTURE(Checkout, "the commands of the page on logs print what it shows") {
  const auto transcripts = blocks_in(read_file(source_folder() / "docs/logs.md"), "console");
  REQUIRE(transcripts.size() == 2);
  for (const std::string& transcript : transcripts) {
    std::istringstream lines(transcript);
    std::string line;
    std::getline(lines, line);
    const std::string printed = type(line.substr(2)).out;
    while (std::getline(lines, line)) CHECK(contains(printed, line + "\n"));
  }
}

}  // namespace
}  // namespace quatrot::test
