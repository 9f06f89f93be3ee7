// Verilator's lint finds the ambiguities in a file that its tokens alone do not show.
#pragma once

#include "sim/cosim/compile.hpp"

namespace quatrot::cosim {

/// Throws `RefusedText` for what `plain_verilog` refuses, for Verilog that Verilator rejects, and
/// for what takes elaboration to find: implicit wires, ports of another width than their
/// connection, races. No comment can waive these.
void lint(const VerilogSource& design);

}  // namespace quatrot::cosim
