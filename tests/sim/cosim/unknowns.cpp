// Verilator has no X, so these run in Icarus.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/spec/ports.hpp"
#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

/// Drives random codes, beyond the promise of `--input unit` too, and X between valid inputs.
/// Prints "X" for each unknown output that should be known, and "known" for each other result.
std::string unknowns_bench(const Instance& instance) {
  const Spec& spec = instance.spec;
  const bool streams = spec.interface == Interface::axis;
  std::vector<std::string> pins;
  std::vector<std::string> outputs;
  std::string wires;
  for (const Port& port : ports_of(spec)) {
    std::string driver = "offer ? data >> " + std::to_string(7 * pins.size()) + " : 'bx";
    if (port.name == "clk") driver = "clk";
    if (port.name == reset_port(spec)) driver = spec.reset == Reset::sync ? "reset" : "!reset";
    if (port.name == "ce" || port.name == "m_axis_tready") driver = "advance";
    if (port.name == "in_valid" || port.name == "s_axis_tvalid") driver = "offer";
    wires += fmt::format("wire [{}:0] u_{}{};\n", port.width - 1, port.name,
                         port.is_input ? " = " + driver : "");
    pins.push_back(fmt::format(".{0}(u_{0})", port.name));
    if (!port.is_input) outputs.push_back("u_" + port.name);
  }
  const char* const valid = streams ? "u_m_axis_tvalid" : spec.clocked() ? "u_out_valid" : "offer";
  return fmt::format(R"({}
module bench;
  reg clk = 0, reset = 1, offer = 0, advance = 0;
  reg [191:0] data;
  {}
  {} unit ({});
  initial repeat (120) begin
    #1 clk = 1;
    #1 clk = 0;
    reset = 0;
    offer = $random % 4 != 0;
    advance = $random % 4 != 0;
    data = {{$random, $random, $random, $random, $random, $random}};
    #1 if ({} !== 0) if (^{{{}}} === 1'bx) $display("X"); else $display("known");
  end
endmodule
)",
                     instance.verilog, wires, spec.name, fmt::join(pins, ", "), valid,
                     fmt::join(outputs, ", "));
}

std::string icarus_output(const Instance& instance) {
  const ScratchFolder folder;
  write_file(folder.path() / "bench.v", unknowns_bench(instance));
  must_run({words("iverilog -g2005 -s bench -o bench.vvp bench.v"), folder.path()});
  return must_run({words("vvp bench.vvp"), folder.path()}).out;
}

TEST_CASE("no valid output is X, from the first reset on") {
  for (const char* options :
       {"", "--stages 0 --round exact --arch paper", "--arch direct --round even --stages 7",
        "--arch plain --overflow clamp --reset async-low",
        "--target asic --round faithful --input unit", "--target ice40 --input unit --stages 12",
        "--target ice40 --arch direct --round faithful",
        "--interface axis --round zero --overflow wrap", "--squarers 1",
        "--squarers 5 --input unit --reset async-low", "--input normalize"}) {
    INFO(std::string(options));
    const std::string output = icarus_output(generated(std::string("--width 9 ") + options));
    CHECK(contains(output, "known"));
    CHECK_FALSE(contains(output, "X"));
  }
}

TEST_CASE("an X on a valid output is noticed") {
  Instance instance = generated("--width 6");
  const auto top = instance.verilog.find("out_valid");
  instance.verilog.insert(instance.verilog.find("endmodule", top), "assign r11[0] = 1'bx;\n");
  CHECK(contains(icarus_output(instance), "X"));
}

}  // namespace
}  // namespace quatrot::test
