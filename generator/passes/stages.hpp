#pragma once

#include <vector>

#include "generator/blocks/adder.hpp"
#include "generator/ir/netlist.hpp"
#include "generator/passes/period.hpp"

namespace quatrot {

/// Returns the shortest period that `pipeline` can reach with the clocking's registers.
int shortest_period(const Circuit& circuit, const Clocking& clocking,
                    const std::vector<Bits>& results);

/// Gives every cell a stage, inserts the pipeline registers, and returns the results of the last
/// stage. As few registers as meet the period, or else give the shortest one, divide the logic,
/// each where it holds the fewest bits. Spare ones go to the inputs, which are narrowest; with no
/// period, one first goes to the outputs.
std::vector<Bits> pipeline(Circuit& circuit, const Clocking& clocking, std::vector<Bits> results);

/// Gives each cell its stage, and slices one whose columns have several. `stages` is indexed by
/// cell and column, and never falls within a cell. Sliced nets keep their numbers, but nothing
/// reads them: the `results` too follow their bits into the slices.
void slice_by_stage(Netlist& netlist, const std::vector<std::vector<int>>& stages,
                    std::vector<Bits>& results);

/// Puts a delay between each net and the later stages that read it, and sorts the cells by stage. A
/// delay holds only the bits that are still needed, and if it `follows_polarity`, their complement
/// where only that is read. Nets keep their numbers. `last_stage` reads the `results`.
void insert_registers(Netlist& netlist, bool follows_polarity, std::vector<Bits>& results,
                      int last_stage);

}  // namespace quatrot
