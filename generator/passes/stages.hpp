// The pipeliner decides which cells lie between which registers.
#pragma once

#include <vector>

#include "generator/blocks/context.hpp"
#include "generator/passes/period.hpp"

namespace quatrot {

/// The shortest period is at least this if the registers are too few for the cells that need one.
inline constexpr int unreachable_period = 10'000'000;

/// Returns the shortest period that `pipeline` can reach with the clocking's registers.
int shortest_period(const BuildContext& context, const Clocking& clocking,
                    const std::vector<Bits>& results);

/// Gives every cell a stage, inserts the pipeline registers, and returns the results of the last
/// stage. As few registers as meet the period, or else give the shortest one, divide the logic,
/// each where it holds the fewest bits. Unless the clocking `balances`, spare ones go to the
/// inputs, which are narrowest; with no period, one first goes to the outputs.
std::vector<Bits> pipeline(BuildContext& context, const Clocking& clocking,
                           std::vector<Bits> results);

}  // namespace quatrot
