#pragma once

#include <cstdint>
#include <string>

namespace quatrot::logs {

/// Counts how often something was met in a file, and where first.
struct Tally {
  std::uint64_t count = 0;
  std::uint64_t first_line = 0;

  void add(std::uint64_t line) {
    if (count++ == 0) first_line = line;
  }

  /// Returns "0", "1 (line 7)" or "3 (first on line 7)".
  [[nodiscard]] std::string text() const {
    if (count == 0) return "0";
    return std::to_string(count) + (count == 1 ? " (line " : " (first on line ") +
           std::to_string(first_line) + ")";
  }
};

}  // namespace quatrot::logs
