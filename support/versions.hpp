// Tools are asked for their versions, for messages and for stored results.
#pragma once

#include <string>
#include <vector>

namespace quatrot {

/// Returns the first line that `command` prints with `word` in it, or throws `Error`.
std::string version_line(const std::vector<std::string>& command, const std::string& word);

/// Throws `Error` if the Verilator on PATH is older than 5.
std::string verilator_version();

}  // namespace quatrot
