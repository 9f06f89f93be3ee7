// A signature says what a unit takes and gives. All code that names, packs or checks data walks it.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "quatrot/spec.hpp"

namespace quatrot {

/// A field is a signed number among a unit's inputs or outputs.
struct Field {
  std::string name;
  int width = 0;
  int frac = 0;
  std::string prefix{};  ///< Its width is the Verilog parameter of this prefix and WIDTH.
  int offset = 0;        ///< Its AXI-Stream lane starts at this bit of tdata.

  /// A field of one bit is a flag that one layer hands to the next.
  [[nodiscard]] bool is_flag() const { return width == 1; }
  /// A lane is whole bytes.
  [[nodiscard]] int lane_bits() const { return (width + 7) / 8 * 8; }
};

/// Fields that have one format stand together, and so do their lanes.
using Fields = std::vector<Field>;

struct Signature {
  Fields inputs{};
  Fields outputs{};
  std::vector<std::string> flags{};  ///< These single bits go with each result.
  /// These Verilog parameters give the formats.
  std::vector<std::pair<std::string, int>> parameters;
};

Signature signature_of(const Spec& spec);

/// Returns that of the second layer of a rotating unit, which takes the matrix, its flag and v.
Signature dot_signature(const Spec& spec);

/// Returns the width of the tdata that holds these fields.
int tdata_bits(const Fields& fields);

/// Sorts the fields by their lanes, the lowest first.
Fields in_lane_order(Fields fields);

/// Splits the fields into the runs that have one format.
std::vector<Fields> by_format(const Fields& fields);

std::vector<std::string> names_of(const Fields& fields, const std::string& suffix = "");

}  // namespace quatrot
