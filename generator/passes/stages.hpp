#pragma once

#include "generator/blocks/circuit.hpp"
#include "generator/passes/period.hpp"

namespace quatrot {

/// The best that `pipeline` can do with so many ranks.
int shortest_period(const Circuit& circuit, const Clocking& clocking,
                    const std::vector<Bits>& results);

/// Gives every cell a stage, and inserts the registers. It cuts the logic with as few ranks as meet
/// the period, or else give the shortest one, and puts each where it holds the fewest bits. Spare
/// ranks go to the inputs, which are narrowest; with no period, one first goes to the outputs.
/// Returns the results as they are in the last stage.
std::vector<Bits> pipeline(Circuit& circuit, const Clocking& clocking, std::vector<Bits> results);

}  // namespace quatrot
