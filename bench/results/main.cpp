// `make sweep` measures what docs/results.md, docs/choosing.md and README.md show, and writes it
// into them.
#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

#include "bench/results/markdown.hpp"
#include "bench/results/page.hpp"
#include "quatrot/error.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/parallel.hpp"

namespace quatrot::results {
namespace {

void refresh(const std::filesystem::path& project, const std::filesystem::path& work,
             const std::set<std::string>& only) {
  Survey survey({.folder = work,
                 .jobs = usable_cores(),
                 .timeout = std::chrono::hours(1),
                 .tell = [](const std::string& line) { fmt::print(stderr, "{}\n", line); }});
  const std::vector documents = {project / "docs" / "results.md", project / "docs" / "choosing.md",
                                 project / "README.md"};
  Page page = page_of(survey, only);
  while (survey.catch_up()) page = page_of(survey, only);

  make_folder(project / "docs" / "plots");
  for (const auto& [name, svg] : page.plots) write_file(project / "docs" / "plots" / name, svg);
  for (const auto& path : documents) write_file(path, with_blocks(read_file(path), page.blocks));
}

}  // namespace
}  // namespace quatrot::results

int main(int argc, char** argv) {
  using namespace quatrot;
  try {
    if (argc < 3) throw Error("usage: refresh_results PROJECT_FOLDER WORK_FOLDER [BLOCK...]");
    results::refresh(argv[1], argv[2], {argv + 3, argv + argc});
    return 0;
  } catch (const std::exception& fault) {
    fmt::print(stderr, "refresh_results: {}\n", fault.what());
    return 1;
  }
}
