#pragma once

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Puts a delay between each net and the later stages that read it, and sorts the cells by stage.
/// A delay holds only the span of bits that is still needed. If it `follows_polarity`, it holds the
/// complement where that is all that is read. Nets keep their numbers.
/// The `results` are read in `last_stage`.
void insert_registers(Netlist& netlist, bool follows_polarity, std::vector<Bits>& results,
                      int last_stage);

}  // namespace quatrot
