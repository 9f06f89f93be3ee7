// Reads quaternions from a text table, however it was saved. docs/logs.md and
// docs/internals/log-reader.md give the rules.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "quatrot/spec.hpp"
#include "sim/logs/number.hpp"
#include "sim/logs/source.hpp"

namespace quatrot::logs {

/// Messages call a vector and its options by these words.
struct VectorRole {
  std::string_view letter;
  std::string_view noun;
  std::string_view option;
  std::string_view width_option;
};

inline constexpr VectorRole v_role{"v", "vector", "--vector-columns", "--vector-width"};
inline constexpr VectorRole t_role{"t", "translation", "--translation-columns",
                                   "--vector-out-width"};

struct VectorColumns {
  VectorRole role;
  std::vector<std::string> items;  ///< These name or number its three columns.
  Format format{};
};

struct ReadOptions {
  /// These name or number w, x, y, z, unless `order` says otherwise. If empty, they are found.
  std::vector<std::string> columns{};
  std::optional<Order> order{};     ///< This is the order of the file's columns.
  std::vector<std::string> keep{};  ///< These columns are copied as text.
  std::string encoding{};           ///< It is a name that iconv knows, or empty to detect it.
  std::string match{};              ///< Only the lines that hold this are read.
  Radix radix = Radix::real;        ///< Unless real, the fields are codes of `format`.
  bool derive_w = false;            ///< The file has only x, y and z.
  bool skip_bad = false;
  bool is_trial = false;  ///< The options are being tried for an offer, so nothing is offered.
  Format format{};        ///< A real of twice its range or more makes a bad row.
  std::vector<VectorColumns> vectors{};  ///< This is v, and then t, as far as they are read.
  bool ignores_vectors = false;          ///< In a trial, their columns are only kept from being q.
  /// This is told which columns were taken, and of whatever was passed over.
  std::function<void(const std::string&)> tell = [](const std::string&) {};

  [[nodiscard]] std::size_t components() const { return derive_w ? 3 : 4; }
};

struct Row {
  std::uint64_t line = 0;
  std::array<Number, 4> q{};                       ///< w, x, y, z
  std::array<std::array<Number, 3>, 2> vectors{};  ///< These follow `ReadOptions::vectors`.
  std::vector<std::string> kept;
};

/// Streams rows in constant memory. Every `Error` names the file, and the line if there is one.
class Reader {
 public:
  /// Finds the header and the columns. Throws `Error` if the file does not settle them.
  Reader(Source source, ReadOptions options);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader();

  /// Returns false at the end. Throws `Error` for a bad row unless `skip_bad`, or if none was good.
  bool next(Row& row);

  [[nodiscard]] std::vector<std::string> kept_names() const;
  /// Counts the bad rows so far, under `skip_bad`.
  [[nodiscard]] std::uint64_t skipped() const;
  /// Counts those of them in which all the fields of q are empty, as in another sensor's row.
  [[nodiscard]] std::uint64_t skipped_blanks() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Splits "a, b" into {"a", "b"}. A name with a comma goes in double quotes.
std::vector<std::string> split_list(std::string_view list);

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
