// A folded unit is the smallest variant of its shared datapath that meets the clock.
#pragma once

#include <memory>

#include "generator/spec/kind.hpp"
#include "generator/units/builder.hpp"

namespace quatrot {

std::unique_ptr<UnitBuilder> builder_of(const kind::Folded& kind, const Spec& spec,
                                        const Technology& technology);

}  // namespace quatrot
