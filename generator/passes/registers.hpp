// Once every cell has a stage, registers carry each net to the stages that read it.
#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Puts a delay between each net and the later stages that read it, and sorts the cells by stage. A
/// delay holds only the bits that are still needed, and if it `follows_polarity`, their complement
/// where only that is read. Nets keep their numbers. `last_stage` reads the `results`.
void insert_registers(Netlist& netlist, bool follows_polarity, std::vector<Bits>& results,
                      int last_stage);

}  // namespace quatrot
