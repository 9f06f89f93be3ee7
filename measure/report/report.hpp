// A report is the files of a sweep's folder, with a page of charts among them.
#pragma once

#include <filesystem>

#include "measure/sweep/results.hpp"

namespace quatrot::measure {

/// Writes results.json, results.csv and report.html. If one cannot be written, none is replaced.
void write_report(const Results& results, const std::filesystem::path& folder);

/// Returns whether a sweep was started in the folder, and has not written its results.
bool is_unfinished(const std::filesystem::path& folder);

/// Reads the results.json of a folder, or that file itself. Throws `Error`.
Results read_results(const std::filesystem::path& path);

}  // namespace quatrot::measure
