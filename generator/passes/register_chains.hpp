// For Xilinx, Yosys 0.23 turns three flip-flops in a row into a shift register, and drops their
// enable. It leaves a flip-flop alone if that is marked to be kept.
#pragma once

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Sets `is_kept` on enough registers that no bit is copied through three in a row without it.
///
/// Synthesis also finds the copies that are hidden in logic, such as the lowest bit of a square. So
/// this simulates the netlist, and takes any two bits that always agree for copies. That may mark a
/// register too many, and never one too few.
void break_register_chains(Netlist& netlist);

}  // namespace quatrot
