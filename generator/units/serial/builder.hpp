// A serial unit has one latency and one clock, so its builder has nothing to search for.
#pragma once

#include <memory>

#include "generator/spec/kind.hpp"
#include "generator/units/builder.hpp"

namespace quatrot {

std::unique_ptr<UnitBuilder> builder_of(const kind::Serial& kind, const Spec& spec,
                                        const Technology& technology);

}  // namespace quatrot
