// The tests of the manual read its pages, and the blocks of code in them.
#pragma once

#include <string>
#include <vector>

#include "tests/harness/workspace.hpp"

namespace quatrot::test {

/// Returns the blocks of code in this language, in their order.
inline std::vector<std::string> blocks_in(const std::string& page, const std::string& language) {
  const std::string fence = "```" + language + "\n";
  std::vector<std::string> found;
  for (auto at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
    at += fence.size();
    found.push_back(page.substr(at, page.find("```", at) - at));
  }
  return found;
}

/// Returns the Markdown files at the top of the checkout, and all those below these folders.
inline std::vector<fs::path> pages_in(const std::vector<std::string>& folders) {
  std::vector<fs::path> pages = {source_folder() / "README.md",
                                 source_folder() / "CONTRIBUTING.md"};
  for (const std::string& folder : folders) {
    for (fs::recursive_directory_iterator next(source_folder() / folder), end; next != end;
         ++next) {
      if (next->path().filename() == "build") next.disable_recursion_pending();
      if (next->path().extension() == ".md") pages.push_back(next->path());
    }
  }
  return pages;
}

}  // namespace quatrot::test
