// A sum does not start at zero, but at the bias that rounds it. A translation joins that bias.
#pragma once

#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// Returns half an LSB of an entry, or 0 if its sum does not start with that.
Expression entry_half(const Parts& parts);

/// Declares `bias`, which all lanes share.
std::string bias_of_sums(Parts& parts);

struct Start {
  std::string text;  ///< These statements declare the wire.
  std::string name;
};

/// Returns the wire that each sum of this lane starts from.
Start start_of_sums(Parts& parts, int lane);

}  // namespace quatrot::loop_text
