// Splits text into records, which are lines joined where a quoted field runs over several, and
// sifts them by the options.
#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "sim/logs/encoding.hpp"
#include "sim/logs/fields.hpp"

namespace quatrot::logs {

inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_joined_lines = 100;

struct Record {
  std::string text;
  std::string original{};  ///< This is the text before `--radix hex` joined or unpacked it.
  std::uint64_t line = 0;
  std::uint64_t last_line = 0;
  bool ended = true;              ///< A line end follows it, and not the end of the file.
  bool legacy = false;            ///< It was not UTF-8, and was read as Windows-1252.
  bool quote_over_limit = false;  ///< It opens a quote that did not close within the limits.
  bool left_out = false;          ///< It lacks the text of `--match`.
};

/// Whether a record may be a row.
inline bool is_data(const Record& record) { return !record.left_out && !comment_text(record.text); }

/// Returns the message for a record with `quote_over_limit`.
std::string quote_limit_text();

class Records {
 public:
  Records(Source source, const std::string& encoding);

  /// Returns false at the end. Throws `Error` for a line over `max_line_bytes`.
  bool next(Record& record);

 private:
  bool read_line(Record& record);
  std::size_t find_line_end();
  void join_quoted_lines(Record& record);

  std::string name_;
  Decoder decoder_;
  std::string buffer_;
  std::size_t start_ = 0;
  bool after_return_ = false;
  std::uint64_t lines_ = 0;
  std::deque<Record> ahead_;
};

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
