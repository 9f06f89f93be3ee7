// A serial unit's loop is written as text. Only the rounding of its sums is made of cells, which
// are the same as in a parallel unit.
#pragma once

#include "generator/blocks/context.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Builds what rounds the sums of a serial unit: the entry `r` from `total`, or from `ratio` if it
/// normalises, and `y` from `dot`. Each result has a flag, with _overflow after its name.
void lower_serial_rounding(BuildContext& context, const Spec& spec);

}  // namespace quatrot
