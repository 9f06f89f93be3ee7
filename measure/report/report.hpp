// A report is the files of a sweep's folder, with a page of charts among them.
#pragma once

#include <array>
#include <filesystem>

#include "measure/sweep/results.hpp"

namespace quatrot::measure {

inline constexpr std::array report_files = {"results.json", "results.csv", "report.html"};

/// Writes the `report_files`. If one cannot be written, none is replaced. `keeps_json` leaves the
/// first as it is, for results that were read from it.
void write_report(const Results& results, const std::filesystem::path& folder,
                  bool keeps_json = false);

/// Returns whether a sweep was started in the folder, and has not written its results.
bool is_unfinished(const std::filesystem::path& folder);

/// Reads the results.json of a folder, or that file itself. Throws `Error`.
Results read_results(const std::filesystem::path& path);

}  // namespace quatrot::measure
