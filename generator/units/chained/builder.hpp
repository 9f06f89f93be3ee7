// A chained unit is built as its two parts: a matrix unit, and a loop for the dot products.
#pragma once

#include <memory>

#include "generator/spec/kind.hpp"
#include "generator/units/builder.hpp"

namespace quatrot {

/// The unit's netlists are those of the matrix unit, and then those of the loop.
std::unique_ptr<UnitBuilder> builder_of(const kind::Chained& kind, const Spec& spec,
                                        const Technology& technology);

}  // namespace quatrot
