// A rate and a structure must agree with each other, and with the rest of the options.
#pragma once

#include "quatrot/spec.hpp"

namespace quatrot {

/// Tells whether the options name a rate, and leave the structure to the program.
bool has_open_structure(const Options& options);

/// Fills in the rates and the structure, which it chooses if that is open, and all that follows
/// from them. The formats and the registers must be settled. Throws `Error` for a contradiction.
void settle_structure(const Options& options, Spec& spec);

/// Throws `Error` if the finished unit is slower than the options allow.
void check_rate(const Spec& spec);

}  // namespace quatrot
