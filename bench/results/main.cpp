// `make sweep` measures what docs/results.md and README.md show, and writes it into them.
#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "bench/results/jobs.hpp"
#include "bench/results/squarers.hpp"
#include "quatrot/error.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/parallel.hpp"

namespace quatrot::results {
namespace {

std::string tools(Page& page) {
  Grid grid = {{"Tool or setting", "Value"}};
  for (const auto* texts : {&page.survey.method.tools, &page.survey.method.settings}) {
    for (const auto& [name, value] : *texts) {
      if (name != "device") grid.push_back({name, value});
    }
  }
  return markdown_table(grid, 2);
}

void refresh(const std::filesystem::path& project, const std::filesystem::path& work,
             const std::set<std::string>& only) {
  Survey survey({.folder = work,
                 .jobs = usable_cores(),
                 .timeout = std::chrono::hours(1),
                 .tell = [](const std::string& line) { fmt::print(stderr, "{}\n", line); }});
  Writers writers = job_tables();
  writers.merge(squarer_tables());
  writers["tools"] = tools;
  for (const std::string& name : only) {
    if (!writers.contains(name)) throw Error("no block is called '" + name + "'");
  }

  // If `only` names any blocks, the others stay as they are, and nothing is measured for them.
  Page page{survey};
  Blocks blocks;
  for (bool is_behind = true; is_behind; is_behind = survey.catch_up()) {
    for (const auto& [name, write] : writers)
      blocks[name] =
          only.empty() || only.contains(name) ? std::optional(write(page)) : std::nullopt;
  }

  make_folder(project / "docs" / "plots");
  for (const auto& [name, svg] : page.plots) write_file(project / "docs" / "plots" / name, svg);
  for (const auto& path : {project / "docs" / "results.md", project / "README.md"})
    write_file(path, with_blocks(read_file(path), blocks));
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
