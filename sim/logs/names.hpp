// What the names of columns say.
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
inline constexpr std::size_t no_column = SIZE_MAX;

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

/// Three names of a set of four, such as x, y and z.
struct Triple {
  Columns columns{};  ///< w, x, y, z or by their numbers, with `no_column` for the missing one.
  std::size_t missing = 0;
  std::string missing_name;
  bool is_rotation = false;  ///< Not, say, an acceleration.
};

std::vector<Triple> find_triples(const Header& header);

/// Whether `name`, though of another pattern, says that it is what `triple` lacks.
bool names_the_missing(const Header& header, const Triple& triple, std::string_view name);

bool says_quaternion(std::string_view name);

/// The word by which a name is that of a time, a count or an angle. Empty if there is none.
std::string_view other_quantity(std::string_view name);

/// The columns called `name`: exactly if there are any, else but for case, units and punctuation.
std::vector<std::size_t> columns_named(const Header& header, std::string_view name);

/// Whether `--columns` or `--keep` takes this for a column's number.
bool is_column_number(std::string_view item);

}  // namespace quatrot::logs
