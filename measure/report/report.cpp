#include "measure/report/report.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

#include "measure/report/html.hpp"
#include "measure/report/tables.hpp"
#include "measure/sweep/results.hpp"
#include "measure/sweep/results_json.hpp"
#include "quatrot/error.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::measure {

void write_report(const Results& results, const std::filesystem::path& folder) {
  make_folder(folder);
  OutputFile json(folder / "results.json");
  OutputFile csv(folder / "results.csv");
  OutputFile html(folder / "report.html");
  json.write(json_of(results));
  csv.write(csv_of(results));
  html.write(html_of(results));
  for (OutputFile* file : {&json, &csv, &html}) file->close();
  for (OutputFile* file : {&json, &csv, &html}) file->commit();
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
