#pragma once

#include "generator/ir/unit.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// The unit as checked cells, with its registers. If it cannot meet its clock, it comes nearest.
Unit build_unit(const Spec& spec, const Technology& technology);

inline Unit build_unit(const Spec& spec) { return build_unit(spec, technology_for(spec)); }

/// In MHz: at least its clock if its stages can meet that, and otherwise the most that they can.
double reachable_clock(const Spec& spec);

}  // namespace quatrot
