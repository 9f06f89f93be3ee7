#include "sim/sweep/measure/xilinx.hpp"

namespace quatrot::sweep {
namespace {

FpgaCells xilinx_cells(const Netlist& netlist) {
  return {netlist.count("LUT") + netlist.count("INV") + netlist.count("SRL"),
          netlist.count("CARRY4"), netlist.count("FD"), netlist.count("DSP48E1")};
}

}  // namespace

FpgaCells count_xilinx_cells(const std::string& verilog, const std::string& top,
                             const Deadline& deadline) {
  return count_fpga_cells({"synth_xilinx -flatten -noiopad -nowidelut", xilinx_cells}, verilog, top,
                          deadline);
}

}  // namespace quatrot::sweep
