// Reads quaternions from a text table, however it was saved. docs/logs.md gives the rules.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "quatrot/spec.hpp"
#include "sim/logs/number.hpp"
#include "sim/support/gzip.hpp"

namespace quatrot::logs {

struct ReadOptions {
  /// Names, or numbers from 1: w, x, y, z unless `order` says otherwise. Empty to find them.
  std::vector<std::string> columns{};
  std::optional<Order> order{};     ///< Of the file's columns.
  std::vector<std::string> keep{};  ///< Names or numbers of the columns to copy as text.
  std::string encoding{};           ///< As iconv names it; empty to detect it.
  std::string match{};              ///< Only the lines that hold this are read.
  Radix radix = Radix::real;        ///< Unless real, the fields are codes of `format`.
  bool derive_w = false;            ///< The file has only x, y and z.
  bool skip_bad = false;
  Format format{};  ///< A real of twice its range or more makes a bad row.
  /// Is told which columns were taken, and of whatever was passed over.
  std::function<void(const std::string&)> tell = [](const std::string&) {};

  [[nodiscard]] std::size_t components() const { return derive_w ? 3 : 4; }
};

struct Row {
  std::uint64_t line = 0;
  std::array<Number, 4> q{};  ///< w, x, y, z
  std::vector<std::string> kept;
};

struct Source {
  std::string name;  ///< For messages.
  ByteStream read;
};

/// "-" is standard input. Throws `Error` if the file cannot be opened.
Source open_source(const std::filesystem::path& path);

/// Streams rows in constant memory. Every `Error` names the file, and the line if there is one.
class Reader {
 public:
  /// Finds the header and the columns. Throws `Error` if the file does not settle them.
  Reader(Source source, ReadOptions options);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader();

  /// False at the end. Throws `Error` for a bad row unless `skip_bad`, and if no row was good.
  bool next(Row& row);

  [[nodiscard]] std::vector<std::string> kept_names() const;
  /// The bad rows so far, under `skip_bad`.
  [[nodiscard]] std::uint64_t skipped() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// "a, b" as {"a", "b"}. A name with a comma goes in double quotes.
std::vector<std::string> split_list(std::string_view list);

}  // namespace quatrot::logs
