#include "cli/report.hpp"

#include <algorithm>

#include "cli/command.hpp"
#include "measure/report/report.hpp"
#include "measure/report/tables.hpp"
#include "support/output_file.hpp"

namespace quatrot::cli {
namespace {

int run_report_command(const Arguments& arguments) {
  const auto& folders = arguments.values.at("DIR");
  const bool any_finished = !std::all_of(folders.begin(), folders.end(), measure::is_unfinished);
  measure::Results results;
  for (const auto& folder : folders) {
    if (any_finished && measure::is_unfinished(folder)) {
      tell_user("warning: " + folder + " is left out, since its sweep has not finished");
    } else {
      measure::merge_into(results, measure::read_results(folder), folder, tell_user);
    }
  }
  if (const auto missing = measure::missing_shards(results); !missing.empty()) {
    tell_user("warning: these slices are missing: " + missing);
  }
  return publish(results, *arguments.get("output"));
}

}  // namespace

int publish(const measure::Results& results, const std::string& folder) {
  measure::write_report(results, folder);
  write_file("-", measure::terminal_table(results));
  for (const auto& warning : results.warnings) tell_user(measure::printable(warning));
  tell_user("wrote results.csv, results.json and report.html in " + folder);
  return results.went_wrong() ? exit_check_failed : exit_done;
}

Command report_command() {
  return {.name = "report",
          .summary = "Merge the results of several sweeps or shards into one report",
          .examples = {"quatrot report slice-1 slice-2 slice-3 -o merged"},
          .parameters = {{"DIR", "DIR", "A sweep's folder, or its results.json", true, true},
                         {"output", "DIR", "The folder for the merged results", true}},
          .takes_unit_options = false,
          .run = run_report_command};
}

}  // namespace quatrot::cli
