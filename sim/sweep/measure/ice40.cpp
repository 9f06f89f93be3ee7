#include "sim/sweep/measure/ice40.hpp"

namespace quatrot::sweep {
namespace {

FpgaCells ice40_cells(const Netlist& netlist) {
  return {netlist.count("SB_LUT4"), netlist.count("SB_CARRY"), netlist.count("SB_DFF")};
}

constexpr Synthesis ice40_synthesis = {"synth_ice40", ice40_cells};

constexpr Primitives ice40_primitives = {
    "SB_DFF stage (.C(clk), .D({}), .Q({}))",
    "SB_LUT4 #(.LUT_INIT(16'h6996)) xor4 (.I0({}), .I1({}), .I2({}), .I3({}), .O({}))"};

}  // namespace

const std::vector<Device>& devices() {
  static const std::vector<Device> all = {{"hx8k", "ct256", 7680}, {"hx1k", "tq144", 1280}};
  return all;
}

FpgaCells count_ice40_cells(const std::string& verilog, const std::string& top,
                            const Deadline& deadline) {
  return count_fpga_cells(ice40_synthesis, verilog, top, deadline);
}

PlacedUnit place_on_ice40(const std::string& verilog, const std::string& top,
                          const std::vector<Port>& ports, const Device& device,
                          const Deadline& deadline) {
  return place_and_route(ice40_synthesis, {"nextpnr-ice40", ice40_primitives, "ICESTORM_LC:"},
                         device, verilog, top, ports, deadline);
}

}  // namespace quatrot::sweep
