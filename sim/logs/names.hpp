// What the names of columns say.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::logs {

struct Header {
  std::uint64_t line = 0;  ///< It is 0 if the file has no header.
  char separator = ',';
  std::vector<std::string> names{};
  std::vector<std::string> above{};  ///< This is the other row of a header of two rows.

  /// The result is empty if the column has no name.
  [[nodiscard]] std::string name(std::size_t column) const;
};

/// Columns are counted from 0.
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

/// Returns every reading of the names. Deltas and variances count only if there is nothing else.
std::vector<NamedQuaternion> find_quaternions(const Header& header);

/// A triple is three names of a set of four, such as x, y and z.
struct Triple {
  Columns columns{};  ///< w, x, y, z or by their numbers, with `no_column` for the missing one.
  std::size_t missing = 0;
  std::string missing_name;
  bool is_rotation = false;  ///< It is false for an acceleration, for example.
};

std::vector<Triple> find_triples(const Header& header);

/// Whether `name`, though of another pattern, says that it is what `triple` lacks.
bool names_the_missing(const Header& header, const Triple& triple, std::string_view name);

bool says_quaternion(std::string_view name);

/// Returns the word that marks a name as a time, a count or an angle, or else nothing.
std::string_view other_quantity(std::string_view name);

/// Returns the word by which a name is that of another measurement, such as `mag_y`, or of a
/// change or an error. It is empty if there is none.
std::string sensor_quantity(std::string_view name);

/// Returns the columns called `name`. If none is, case, units and punctuation are ignored.
std::vector<std::size_t> columns_named(const Header& header, std::string_view name);

/// Whether `--columns` or `--keep` takes this for a column's number.
bool is_column_number(std::string_view item);

}  // namespace quatrot::logs
