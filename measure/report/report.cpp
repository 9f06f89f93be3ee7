#include "measure/report/report.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <list>
#include <system_error>

#include "measure/report/html.hpp"
#include "measure/report/tables.hpp"
#include "measure/sweep/results.hpp"
#include "measure/sweep/results_json.hpp"
#include "quatrot/error.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::measure {

void write_report(const Results& results, const std::filesystem::path& folder, bool keeps_json) {
  make_folder(folder);
  const std::array texts = {json_of(results), csv_of(results), html_of(results)};
  std::list<OutputFile> files;
  for (std::size_t i = keeps_json ? 1 : 0; i < texts.size(); ++i)
    files.emplace_back(folder / report_files.at(i)).write(texts.at(i));
  for (OutputFile& file : files) file.close();
  for (OutputFile& file : files) file.commit();
}

bool is_unfinished(const std::filesystem::path& folder) {
  return std::filesystem::is_directory(folder / "kept") &&
         !std::filesystem::exists(folder / "results.json");
}

Results read_results(const std::filesystem::path& path) {
  const bool is_folder = std::filesystem::is_directory(path);
  const auto file = is_folder ? path / "results.json" : path;
  if (is_folder && !std::filesystem::exists(file)) {
    throw Error(path.string() + " has no results.json: it holds no sweep that has finished");
  }
  return parse_results(read_file(file), file.string());
}

}  // namespace quatrot::measure
