// A unit that keeps its matrix has two netlists: a folded one for the matrix, and a core for the
// dot products.
#pragma once

#include <memory>

#include "generator/spec/kind.hpp"
#include "generator/units/builder.hpp"

namespace quatrot {

std::unique_ptr<UnitBuilder> builder_of(const kind::KeptMatrix& kind, const Spec& spec,
                                        const Technology& technology);

}  // namespace quatrot
