// The handshakes between the two parts of a chained unit take their share of the clock.
#pragma once

#include "generator/technology/technology.hpp"

namespace quatrot {

/// Returns the estimate in picoseconds.
int link_period(const Spec& spec, const Technology& technology, bool keeps_matrix);

}  // namespace quatrot
