// The sieve applies `--match` and `--radix hex` to the records, ahead of the search for a table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "sim/logs/reader.hpp"
#include "sim/logs/records.hpp"

namespace quatrot::logs {

/// A header up to this line is read even if it lacks the text of `--match`.
inline constexpr std::uint64_t last_line_for_a_header = 100;

/// Marks the records that `--match` leaves out. Under `--radix hex`, drops the comments and
/// addresses of `$readmemh`, unpacks words, and joins codes that have a line each.
class Sieve {
 public:
  explicit Sieve(const ReadOptions& options) : options_(options) {}

  /// Returns false if the record is held back, as part of a row that is not complete yet.
  bool pass(Record& record);
  /// At the end of the file, gives what is still held back.
  bool flush(Record& record);

 private:
  std::string without_comments(std::string_view text);

  const ReadOptions& options_;
  bool in_comment_ = false;
  bool met_a_code_ = false;
  bool one_code_a_line_ = false;
  Record held_;
  std::size_t held_lines_ = 0;
};

/// Whether a record belongs in the head.
bool is_worth_keeping(const Record& record);

/// Counts the hex digits of a word that holds `codes` codes.
inline std::size_t hex_digits(std::size_t codes, Format format) {
  return (codes * static_cast<std::size_t>(format.width) + 3) / 4;
}

}  // namespace quatrot::logs
