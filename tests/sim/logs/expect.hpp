// What the tests of the log reader expect of a row or an error.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "tests/harness/helpers.hpp"
#include "tests/sim/logs/reading.hpp"

namespace quatrot::test {

/// A unit quaternion with four different components, so that any wrong order shows.
inline constexpr std::array<double, 4> sample = {0.1, 0.3, -0.5, 0.806};

/// Checks that `text` holds `count` rows of `sample`, and returns the notes.
inline std::string expect_sample(const std::string& text, logs::ReadOptions options = {},
                                 std::size_t count = 1) {
  INFO(text);
  const Outcome outcome = read_log(text, std::move(options));
  CHECK(outcome.error == "");  // NOLINT(readability-container-size-empty): it shows the error.
  CHECK(outcome.rows == Values(count, sample));
  return outcome.notes;
}

inline void expect_error(const std::string& text, const std::vector<std::string>& parts,
                         logs::ReadOptions options = {}) {
  INFO(text.substr(0, 500));
  const Outcome outcome = read_log(text, std::move(options));
  for (const std::string& part : parts) CHECK(contains(outcome.error, part));
}

}  // namespace quatrot::test
