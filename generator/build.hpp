// Options become a unit here: the kind picks the builder, and the clock settles the latency.
#pragma once

#include <memory>
#include <utility>

#include "generator/units/builder.hpp"

namespace quatrot {

std::unique_ptr<UnitBuilder> builder_for(const Spec& spec, const Technology& technology);
std::unique_ptr<UnitBuilder> builder_for(const Spec& spec);

/// Returns the unit as checked cells. If it cannot meet its clock, it comes as near as it can.
Unit build_unit(const Spec& spec);

/// Works like `build_unit`, but throws `Error` for a clock that cannot be met.
Unit build_for_clock(const Spec& spec);

/// Finds the latency that `--frequency` asks for, and throws `Error` if there is none.
Spec settle_latency(const Options& options);

/// Settles the latency likewise, and builds the unit with the work that the search took.
std::pair<Spec, Unit> settle_and_build(const Options& options);

}  // namespace quatrot
