// A loop's structure fixes its latency and its registers, so its builder has nothing to search for.
#pragma once

#include <memory>

#include "generator/spec/kind.hpp"
#include "generator/units/builder.hpp"

namespace quatrot {

/// The unit's netlists are the multiplier, if that is made of cells, and then the rounding.
std::unique_ptr<UnitBuilder> builder_of(const kind::Loop& kind, const Spec& spec,
                                        const Technology& technology);

/// Returns the header's sentence on the error of y, for dot products that keep all their columns.
std::string whole_dots_text(const Spec& spec, double entry_error);

}  // namespace quatrot
