// Splits text into records, which are lines joined where a quoted field runs over several.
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

}  // namespace quatrot::logs
