// A signature says what a unit takes and gives. All code that names, packs or checks data walks it.
#pragma once

#include <optional>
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

/// No unit has more than these. Its inputs always start with q0 to q3.
inline constexpr std::size_t max_inputs = 10;
inline constexpr std::size_t max_outputs = 9;

Signature signature_of(const Spec& spec);

/// Returns the signature of the unit's first layer, which takes q and gives the matrix.
Signature matrix_signature(const Spec& spec);

/// Returns the inputs that follow q, which only the second layer of a rotator reads.
Fields vector_inputs(const Spec& spec);

/// Returns the signature of that layer. It takes the matrix, those inputs and the matrix's flag.
Signature dot_signature(const Spec& spec);

/// Returns the same for a layer that is a stream of its own, with the fields in lanes. It leaves
/// out the matrix's flag.
Signature dot_stream_signature(const Spec& spec);

/// Returns the position of the field that has this name, if there is one.
std::optional<std::size_t> position_of(const Fields& fields, const std::string& name);

/// Counts the bits of the fields, without the spare bits of their lanes.
int total_bits(const Fields& fields);

/// Returns the width of the tdata that holds these fields.
int tdata_bits(const Fields& fields);

/// Sorts the fields by their lanes, the lowest first.
Fields in_lane_order(Fields fields);

/// Splits the fields into the runs that have one format.
std::vector<Fields> by_format(const Fields& fields);

std::vector<std::string> names_of(const Fields& fields, const std::string& suffix = "");

}  // namespace quatrot
