#include "sim/testbench/testbench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/spec/kind.hpp"
#include "generator/spec/options.hpp"
#include "generator/verilog/header.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/cosim/wires.hpp"
#include "sim/testbench/drivers.hpp"

namespace quatrot {
namespace {

constexpr int usual_vectors = 500;

int port_bits(const Spec& spec, const Field& field) { return cosim::lane_of(spec, field, "").bits; }

int port_bits(const Spec& spec, const Fields& fields) {
  int bits = 0;
  for (const Field& field : fields) bits += port_bits(spec, field);
  return bits;
}

// Tools take a comment that starts with a word such as "verilator" or "synopsys" for a directive.
// So no line starts with the unit's name, or with a tool's.
std::string heading(const Spec& spec) {
  return fmt::format(R"(// The module {0}_tb checks {0} against the golden model of quatrot {1}.
//   {2} -o {0}.v --testbench {0}_tb.v
//
// It prints PASS, or ends with $fatal at the first fault. Run it with
//   either  iverilog -o {0}_tb {0}_tb.v {0}.v && vvp {0}_tb
//   or      verilator --binary {0}_tb.v {0}.v && obj_dir/V{0}_tb
)",
                     spec.name, QUATROT_VERSION, command_line("generate", spec));
}

std::string constants(const Spec& spec, const Signature& signature, int vectors) {
  std::string text =
      fmt::format(R"(  localparam VECTORS = {};
  localparam INPUT_BITS = {};
  localparam OUT_BITS = {};
  localparam RESULT_BITS = {}*OUT_BITS + {};
)",
                  vectors, port_bits(spec, signature.inputs), port_bits(spec, signature.outputs[0]),
                  signature.outputs.size(), signature.flags.size());
  if (spec.clocked()) {
    if (!protocol_of(spec).has_ready)
      text += fmt::format("  localparam STAGES = {};\n", spec.stages);
    if (const auto clocks = long_wait_of(spec))
      text += fmt::format("  localparam CLOCKS = {};  // A result takes so many.\n", *clocks);
    text += fmt::format("  localparam ASYNC_RESET = 1'b{:d};\n", spec.reset == Reset::async_low);
  }
  return text + "\n  reg [INPUT_BITS+RESULT_BITS-1:0] vectors [0:VECTORS-1];\n\n";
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

/// Gives each field a signal of its own, whatever the ports are.
std::string adapters(const Spec& spec, const Signature& signature) {
  if (!spec.clocked()) return "";
  std::string text = fmt::format("\n  reg in_reset = 1'b1;\n  assign {} = {}in_reset;\n",
                                 reset_port(spec), spec.reset == Reset::sync ? "" : "!");
  if (!protocol_of(spec).has_lanes) return text;
  for (const Field& field : signature.inputs) {
    text += fmt::format("  reg [{0}-1:0] {1};  assign s_axis_tdata[{2} +: {0}] = {1};\n",
                        field.lane_bits(), field.name, field.offset);
  }
  for (const Field& field : signature.outputs) {
    text += fmt::format("  wire [OUT_BITS-1:0] {} = m_axis_tdata[{} +: OUT_BITS];\n", field.name,
                        field.offset);
  }
  return text;
}

std::string data_tasks(const Signature& signature) {
  std::string checks;
  std::size_t codes = signature.outputs.size();
  std::size_t flags = signature.flags.size();
  for (const Field& field : signature.outputs) {
    checks +=
        fmt::format("      check_code(\"{0}\", {0}, golden[{1}*OUT_BITS + {2} +: OUT_BITS]);\n",
                    field.name, --codes, flags);
  }
  for (const std::string& flag : signature.flags)
    checks += fmt::format("      check_bit(\"{0}\", {0}, golden[{1}]);\n", flag, --flags);
  return fmt::format(R"(
  task apply(input integer index);
    {{{}}} = vectors[index % VECTORS][RESULT_BITS +: INPUT_BITS];
  endtask

  task check_result;
    reg [RESULT_BITS-1:0] golden;
    begin
      golden = vectors[checked][RESULT_BITS-1:0];
{}    end
  endtask
)",
                     fmt::join(names_of(signature.inputs), ", "), checks);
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
  std::string digits = to_string(code);
  return digits.insert(code.negative() ? 1 : 0, fmt::format("{}'d", bits));
}

std::string vector_table(const Spec& spec, const Signature& signature, int vectors,
                         std::uint64_t seed) {
  const Reference reference = reference_for(spec);
  Stimulus stimulus(spec, seed);
  std::string text =
      "\n  // Each row has the inputs, the outputs and the flags.\n  initial begin\n";
  for (int index = 0; index < vectors; ++index) {
    const Inputs inputs = stimulus.next();
    const Outputs outputs = reference(inputs);
    std::vector<std::string> row;
    for (std::size_t i = 0; i < signature.inputs.size(); ++i)
      row.push_back(sized_literal(inputs[i], port_bits(spec, signature.inputs[i])));
    for (std::size_t i = 0; i < signature.outputs.size(); ++i)
      row.push_back(sized_literal(outputs.values[i], port_bits(spec, signature.outputs[i])));
    for (const std::string& flag : signature.flags)
      row.push_back(sized_literal(int{outputs.flag(flag)}, 1));
    text += fmt::format("    vectors[{}] = {{{}}};\n", index, fmt::join(row, ", "));
  }
  return text + "  end\n";
}

}  // namespace

std::string testbench(const Spec& spec, const TestbenchOptions& options) {
  const Signature signature = signature_of(spec);
  const int vectors = options.vectors.value_or(
      std::max(least_vectors, static_cast<int>(affordable_vectors(spec, usual_vectors))));
  const std::string body = constants(spec, signature, vectors) + port_signals(spec) +
                           adapters(spec, signature) + unit_instance(spec, options.parameters) +
                           testbench_driver(spec) + data_tasks(signature) +
                           vector_table(spec, signature, vectors, options.seed);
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
