#include "generator/spec/ports.hpp"

namespace quatrot {
namespace {

Port bit_port(std::string name, bool is_input) { return {std::move(name), is_input, 1, "", false}; }

void add_stream(std::vector<Port>& ports, const std::string& prefix, bool is_input, int data_bits,
                const char* data_text) {
  ports.push_back({prefix + "tdata", is_input, data_bits, data_text, false});
  ports.push_back(bit_port(prefix + "tvalid", is_input));
  ports.push_back(bit_port(prefix + "tready", !is_input));
  ports.push_back(bit_port(prefix + "tlast", is_input));
  ports.push_back({prefix + "tuser", is_input, 1, "USER_WIDTH", false});
}

}  // namespace

std::string reset_port(const Spec& spec) { return spec.reset == Reset::sync ? "rst" : "rst_n"; }

std::vector<Port> ports_of(const Spec& spec) {
  std::vector<Port> ports;
  if (spec.clocked()) ports = {bit_port("clk", true), bit_port(reset_port(spec), true)};
  if (spec.interface == Interface::axis) {
    add_stream(ports, "s_axis_", true, 4 * lane_bits(spec.width), "32*((WIDTH+7)/8)");
    add_stream(ports, "m_axis_", false, 9 * lane_bits(spec.out_width), "72*((OUT_WIDTH+7)/8)");
  } else {
    if (spec.clocked())
      ports.insert(ports.end(), {bit_port("ce", true), bit_port("in_valid", true)});
    for (const char* name : component_names)
      ports.push_back({name, true, spec.width, "WIDTH", true});
    if (spec.clocked()) ports.push_back(bit_port("out_valid", false));
    for (const char* name : entry_names) {
      ports.push_back({name, false, spec.out_width, "OUT_WIDTH", true});
    }
  }
  if (spec.has_overflow()) ports.push_back(bit_port("overflow", false));
  if (spec.has_invalid()) ports.push_back(bit_port("invalid", false));
  return ports;
}

}  // namespace quatrot
