#include "generator/verilog/core.hpp"

#include <fmt/format.h>

#include "generator/technology/technology.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {

namespace {

std::string valid_chain(const Spec& spec, int stages) {
  const std::string shifted = stages == 1 ? "in_valid" : "{valid_q[STAGES-1:1], in_valid}";
  std::string update = reset_block(spec, "      valid_q <= 0;\n",
                                   fmt::format("      valid_q <= {};\n", shifted), "ce");
  if (spec.frequency > 0 && stages >= global_enable_registers &&
      technology_for(spec).has_global_enables) {
    update =
        "  // ce is logic here: as an enable beside the reset, it would take a slow global net.\n" +
        reset_block(
            spec, "      valid_q <= 0;\n",
            fmt::format("      valid_q <= {{STAGES{{ce}}}} & {} | {{STAGES{{!ce}}}} & valid_q;\n",
                        shifted));
  }
  return fmt::format(
      "  // Only the valid bits are reset. Bit N says that stage N holds a sample.\n"
      "  localparam integer STAGES = {};\n  reg [STAGES:1] valid_q;\n{}"
      "  assign out_valid = valid_q[STAGES];\n\n",
      stages, update);
}

// The register of a sample that waits may lie in a row with these.
std::string side_band(const Spec& spec, int stages) {
  return fmt::format(R"(  // tuser and tlast keep step with the core.
  localparam integer STAGES = {};
  reg [STAGES*SIDE-1:0] side_q;
{}    if (ce) side_q <= {};
  end
  assign {{m_axis_tuser, m_axis_tlast}} = side_q[STAGES*SIDE-1-:SIDE];

)",
                     stages, delay_line_head(spec, stages + 1),
                     stages == 1 ? "side" : "{side_q[(STAGES-1)*SIDE-1:0], side}");
}

}  // namespace

bool buffers_only_gates(const Spec& spec) { return technology_for(spec).timing.drive > 0; }

std::string zero_register(const Spec& spec, const std::string& never) {
  if (!buffers_only_gates(spec)) return "";
  return comment_lines(
             "zero_q is always low, which synthesis cannot tell. It may copy an AND or an OR into "
             "each of its readers, and leave a register or a port to drive them all. An XOR with "
             "zero_q stays one gate, and gets buffers.") +
         "  reg zero_q;\n" +
         reset_block(spec, "      zero_q <= 1'b0;\n", "      zero_q <= " + never + ";\n");
}

std::string buffered(const Spec& spec, const std::string& condition) {
  return buffers_only_gates(spec) ? "(" + condition + ") ^ zero_q" : condition;
}

std::string enable_wire(const Spec& spec, const std::string& condition, const std::string& valid) {
  if (!buffers_only_gates(spec)) return "  wire ce = " + condition + ";\n";
  return "  wire ce;\n" + zero_register(spec, "!ce && !" + valid) +
         "  assign ce = " + buffered(spec, condition) + ";\n";
}

std::string offered_sample(const Fields& inputs) {
  return statement_lines("wire [SAMPLE-1:0] offered = {s_axis_tuser, s_axis_tlast, " +
                         packed_fields(inputs, "_in") + "};");
}

std::string inner_instance(const Spec& spec, const std::string& role, const Signature& signature,
                           const std::vector<Port>& ports,
                           std::map<std::string, std::string> wires) {
  Connections parameters;
  Connections connections;
  for (const auto& [name, value] : signature.parameters) {
    if (spec.parameterised()) parameters.emplace_back(name, name);
  }
  for (const Port& port : ports)
    connections.emplace_back(port.name, wires.try_emplace(port.name, port.name).first->second);
  return declare_fields("wire", signature.outputs) +
         instance_lines(spec.name + "_" + role, parameters, role, connections) + "\n";
}

std::string core_module(const Spec& spec, const std::string& name, const Signature& signature,
                        int stages, const std::string& statements) {
  return unit_module_head(spec, name, signature, core_ports(spec, signature)) +
         (spec.clocked() ? valid_chain(spec, stages) : "") + statements + "endmodule\n";
}

std::string shell_module(const Spec& spec, const Signature& signature, int stages,
                         const std::string& intake, const std::string& core_valid) {
  return top_module_head(spec) + input_lanes(signature_of(spec).inputs, "_in") + intake +
         inner_instance(spec, "core", signature, core_ports(spec, signature),
                        {{"in_valid", core_valid}, {"out_valid", "m_axis_tvalid"}}) +
         side_band(spec, stages) + output_lanes(signature_of(spec)) + "endmodule\n";
}

}  // namespace quatrot
