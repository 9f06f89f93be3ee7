#include "cli/report.hpp"

#include <algorithm>

#include "cli/command.hpp"
#include "measure/report/report.hpp"
#include "measure/report/tables.hpp"
#include "quatrot/error.hpp"
#include "support/output_file.hpp"
#include "support/process.hpp"

namespace quatrot::cli {
namespace {

/// A sweep's report may be made again in its own folder. Tells whether that is asked for, and
/// throws `Error` if any other input would be replaced.
bool is_report_in_place(const std::vector<std::string>& inputs,
                        const std::filesystem::path& folder) {
  bool is_in_place = false;
  for (const std::filesystem::path input : inputs) {
    const auto file = is_directory(input) ? input / measure::report_files[0] : input;
    for (const std::string_view name : measure::report_files) {
      std::error_code ignored;
      if (!is_same_file(file, weakly_canonical(folder / name, ignored))) continue;
      is_in_place = inputs.size() == 1 && name == measure::report_files[0];
      if (!is_in_place) {
        throw Error("--output would overwrite " + shell_word(file.string()) +
                    ", which is an input: name another folder");
      }
    }
  }
  return is_in_place;
}

int run_report_command(const Arguments& arguments) {
  const auto& folders = arguments.values.at("DIR");
  const std::string output = arguments.values.at("output").front();
  const bool is_in_place = is_report_in_place(folders, output);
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
  return publish(results, output, is_in_place);
}

}  // namespace

int publish(const measure::Results& results, const std::string& folder, bool keeps_json) {
  measure::write_report(results, folder, keeps_json);
  write_file("-", measure::terminal_table(results));
  for (const auto& warning : results.warnings) tell_user(measure::printable(warning));
  tell_user(std::string(keeps_json ? "wrote results.csv" : "wrote results.csv, results.json") +
            " and report.html in " + folder);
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
