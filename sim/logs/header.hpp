// What a header's names say.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::logs {

struct Header {
  std::uint64_t line = 0;  ///< 0 if the file has none.
  char separator = ',';
  std::vector<std::string> names{};
  std::vector<std::string> above{};  ///< The row above, if it could be the header's first.

  /// What to call a column; empty if it has no name.
  [[nodiscard]] std::string name(std::size_t column) const;
};

/// Counted from 0.
using Columns = std::array<std::size_t, 4>;

enum class Naming : std::uint8_t {
  letters,    ///< w, x, y, z or the like.
  from_q0,    ///< q0 to q3, where custom makes q0 the scalar.
  unsettled,  ///< Such as q1 to q4.
};

struct NamedQuaternion {
  Columns columns{};  ///< w, x, y, z, unless unsettled.
  Naming naming{};

  friend bool operator==(const NamedQuaternion&, const NamedQuaternion&) = default;
};

/// Every reading that the names allow. Deltas and variances count only if there is nothing else.
std::vector<NamedQuaternion> find_quaternions(const Header& header);

/// The columns called `name`: exactly if there are any, else but for case, units and punctuation.
std::vector<std::size_t> columns_named(const Header& header, std::string_view name);

/// Whether `--columns` or `--keep` takes this for a column's number.
bool is_column_number(std::string_view item);

}  // namespace quatrot::logs
