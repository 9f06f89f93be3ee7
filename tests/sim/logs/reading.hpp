// Reads a log that is held in a string.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "quatrot/error.hpp"
#include "sim/logs/reader.hpp"

namespace quatrot::test {

using Values = std::vector<std::array<double, 4>>;

struct Outcome {
  Values rows;
  std::vector<std::array<double, 3>> vectors;
  std::vector<std::array<double, 3>> translations;
  std::vector<std::uint64_t> lines;
  std::vector<std::vector<std::string>> kept;
  std::vector<std::string> kept_names;
  std::uint64_t skipped = 0;
  std::string notes;
  std::string error;

  friend bool operator==(const Outcome&, const Outcome&) = default;
};

/// The source gives at most `piece` bytes at a time.
inline Outcome read_log(std::string_view text, logs::ReadOptions options = {},
                        std::size_t piece = SIZE_MAX) {
  Outcome outcome;
  options.tell = [&](const std::string& note) { outcome.notes += note + "\n"; };
  const auto read = [&](std::span<char> buffer) {
    const std::size_t count = text.copy(buffer.data(), std::min(buffer.size(), piece));
    text.remove_prefix(count);
    return count;
  };
  try {
    logs::Reader reader({"log", read}, std::move(options));
    outcome.kept_names = reader.kept_names();
    for (logs::Row row; reader.next(row);) {
      outcome.rows.push_back({row.q[0].value, row.q[1].value, row.q[2].value, row.q[3].value});
      const auto& [v, t] = row.vectors;
      outcome.vectors.push_back({v[0].value, v[1].value, v[2].value});
      outcome.translations.push_back({t[0].value, t[1].value, t[2].value});
      outcome.lines.push_back(row.line);
      outcome.kept.push_back(row.kept);
    }
    outcome.skipped = reader.skipped();
  } catch (const Error& error) {
    outcome.error = error.what();
  }
  return outcome;
}

}  // namespace quatrot::test
