#include "sim/testbench/testbench.hpp"

#include <fmt/format.h>

#include "generator/spec/options.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/header.hpp"
#include "quatrot/model.hpp"
#include "sim/cosim/stimulus.hpp"

namespace quatrot {
namespace {

/// The bits that a value of `width` bits takes on the ports.
int port_bits(const Spec& spec, int width) {
  return spec.interface == Interface::axis ? lane_bits(width) : width;
}

std::string heading(const Spec& spec) {
  return fmt::format(R"(// {0}_tb: checks {0} against the golden model of quatrot {1}.
//   {2} -o {0}.v --testbench {0}_tb.v
//
// It prints PASS, or ends with $fatal at the first fault. Run it with either of:
//   $ iverilog -o {0}_tb {0}_tb.v {0}.v && vvp {0}_tb
//   $ verilator --binary {0}_tb.v {0}.v && obj_dir/V{0}_tb
)",
                     spec.name, QUATROT_VERSION, command_line("generate", spec));
}

std::string constants(const Spec& spec, int vectors) {
  std::string text =
      fmt::format(R"(  localparam VECTORS = {};
  localparam IN_BITS = {};
  localparam OUT_BITS = {};
  localparam RESULT_BITS = 9*OUT_BITS + 2;
)",
                  vectors, port_bits(spec, spec.width), port_bits(spec, spec.out_width));
  if (spec.clocked()) {
    if (spec.interface == Interface::valid) {
      text += fmt::format("  localparam STAGES = {};\n", spec.stages);
    }
    text += fmt::format("  localparam ASYNC_RESET = 1'b{:d};\n", spec.reset == Reset::async_low);
  }
  return text + "\n  reg [4*IN_BITS+RESULT_BITS-1:0] vectors [0:VECTORS-1];\n\n";
}

std::string port_signals(const Spec& spec) {
  std::string text;
  for (const auto& port : ports_of(spec)) {
    const bool is_assigned = port.name == reset_port(spec) || port.name == "s_axis_tdata";
    const auto range = port.width_text.empty() ? "" : fmt::format("[{}:0] ", port.width - 1);
    text += fmt::format("  {} {}{};\n", port.is_input && !is_assigned ? "reg" : "wire", range,
                        port.name);
  }
  return text;
}

/// Gives every unit the same signals, whatever its ports are.
std::string adapters(const Spec& spec) {
  std::string text;
  if (!spec.has_overflow()) text += "  wire overflow = 1'b0;\n";
  if (!spec.has_invalid()) text += "  wire invalid = 1'b0;\n";
  if (spec.clocked()) {
    text += fmt::format("\n  reg in_reset = 1'b1;\n  assign {} = {}in_reset;\n", reset_port(spec),
                        spec.reset == Reset::sync ? "" : "!");
  }
  if (spec.interface == Interface::axis) {
    text += fmt::format(R"(
  reg [IN_BITS-1:0] q0, q1, q2, q3;
  wire [OUT_BITS-1:0] r00, r01, r02, r10, r11, r12, r20, r21, r22;
  assign s_axis_tdata = {{{}}};
  assign {{r22, r21, r20, r12, r11, r10, r02, r01, r00}} = m_axis_tdata;
)",
                        spec.order == Order::wxyz ? "q3, q2, q1, q0" : "q0, q3, q2, q1");
  }
  return text;
}

std::string unit_instance(const Spec& spec, const cosim::Parameters& parameters) {
  std::string connections;
  for (const auto& port : ports_of(spec)) {
    connections += fmt::format("{0}\n    .{1}({1})", connections.empty() ? "" : ",", port.name);
  }
  return fmt::format("\n  {} unit ({}\n  );\n", cosim::with_parameters(spec.name, parameters),
                     connections);
}

std::string sized_literal(const Code& code, int bits) {
  const std::string digits = to_string(code);
  if (code.negative()) return fmt::format("-{}'d{}, ", bits, digits.substr(1));
  return fmt::format("{}'d{}, ", bits, digits);
}

std::string vector_table(const Spec& spec, const TestbenchOptions& options) {
  const Model model(spec);
  Stimulus stimulus(spec, options.seed);
  std::string text = "\n  // q0 to q3, r00 to r22, overflow and invalid.\n  initial begin\n";
  for (int index = 0; index < options.vectors; ++index) {
    const Quaternion q = stimulus.next();
    const Result result = model(q);
    text += fmt::format("    vectors[{}] = {{", index);
    for (const auto code : q) text += sized_literal(code, port_bits(spec, spec.width));
    for (const auto& code : result.r) text += sized_literal(code, port_bits(spec, spec.out_width));
    text += fmt::format("2'b{:d}{:d}}};\n", result.overflow, result.invalid);
  }
  return text + "  end\n";
}

}  // namespace

std::string testbench(const Spec& spec, const TestbenchOptions& options) {
  const std::string body = constants(spec, options.vectors) + port_signals(spec) + adapters(spec) +
                           unit_instance(spec, options.parameters) + testbench_driver(spec) +
                           vector_table(spec, options);
  if (options.is_replay) {
    return fmt::format(R"(module \{} ;
{}  always @(checked) begin $display("checked %0d %0d", checked, cycle); $fflush; end
endmodule
)",
                       replay_module, body);
  }
  return heading(spec) +
         with_directives(spec, fmt::format("module {}_tb;\n{}endmodule\n", spec.name, body));
}

}  // namespace quatrot
