#include "sim/sweep/report/report.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "quatrot/error.hpp"
#include "sim/support/files.hpp"
#include "sim/sweep/report/tables.hpp"
#include "sim/sweep/results.hpp"

namespace quatrot::sweep {

void make_folder(const std::filesystem::path& folder) {
  std::error_code fault;
  std::filesystem::create_directories(folder, fault);
  if (!fault && access(folder.c_str(), W_OK) != 0) fault.assign(errno, std::generic_category());
  if (!fault) return;
  throw Error(fmt::format("cannot write to the folder '{}': {}", folder.string(), fault.message()));
}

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

}  // namespace quatrot::sweep
