// Every link in the manual leads to a file, and to a heading that the file has.
#include <cctype>
#include <regex>
#include <sstream>

#include "tests/docs/pages.hpp"

namespace quatrot::test {
namespace {

// This is the anchor that GitHub gives a heading.
std::string anchor_of(const std::string& heading) {
  std::string anchor;
  for (const unsigned char letter : heading.substr(heading.find(' ') + 1)) {
    if (letter == ' ') anchor += '-';
    if (std::isalnum(letter) != 0 || letter == '-' || letter == '_')
      anchor += static_cast<char>(std::tolower(letter));
  }
  return anchor;
}

bool has_anchor(const fs::path& page, const std::string& anchor) {
  std::istringstream lines(read_file(page));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#') && anchor_of(line) == anchor) return true;
  }
  return false;
}

std::string broken_links(const fs::path& page, const std::string& text) {
  static const std::regex link(R"(\]\(([^)#\s]*)#?([^)\s]*)\))");
  std::string broken;
  for (std::sregex_iterator next(text.begin(), text.end(), link), end; next != end; ++next) {
    const fs::path target = next->length(1) == 0 ? page : page.parent_path() / next->str(1);
    if (!exists(target) || (next->length(2) > 0 && !has_anchor(target, next->str(2))))
      broken += next->str();
  }
  return broken;
}

TEST_SUITE("check") {
  TEST_CASE("every link in the manual leads somewhere") {
    for (const fs::path& page : pages_in({"docs", "examples"}))
      CHECK_MESSAGE(broken_links(page, read_file(page)) == "", page);
    CHECK(broken_links(source_folder() / "README.md",
                       "[a](#limits) [b](#limit) [c](docs/none.md) [d](docs/prove.md#none)") ==
          "](#limit)](docs/none.md)](docs/prove.md#none)");
  }

  TEST_CASE("the manual has few pages for users, and a list leads to every page") {
    int for_users = 0;
    for (const fs::path& page : pages_in({"docs"})) {
      const fs::path folder = page.parent_path();
      if (page.filename() == "README.md") continue;
      for_users += int{folder.filename() == "docs"};
      const fs::path list =
          (folder.filename() == "internals" ? folder : source_folder()) / "README.md";
      CHECK(contains(read_file(list), page.filename().string() + ")"));
    }
    CHECK(for_users <= 16);
  }
}

}  // namespace
}  // namespace quatrot::test
