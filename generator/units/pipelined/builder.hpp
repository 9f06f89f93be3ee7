// A pipelined unit is one core, which holds all its layers.
#pragma once

#include <memory>

#include "generator/spec/kind.hpp"
#include "generator/units/builder.hpp"

namespace quatrot {

std::unique_ptr<UnitBuilder> builder_of(const kind::Pipelined& kind, const Spec& spec,
                                        const Technology& technology);

}  // namespace quatrot
