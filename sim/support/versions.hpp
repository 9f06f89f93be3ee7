#pragma once

#include <string>
#include <vector>

namespace quatrot {

/// The first line that `command` prints with `word` in it. Throws `Error` if there is none.
std::string version_line(const std::vector<std::string>& command, const std::string& word);

/// That of the Verilator on PATH. Throws `Error` if it is older than 5.
std::string verilator_version();

}  // namespace quatrot
