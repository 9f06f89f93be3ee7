#include "generator/spec/ports.hpp"

#include <algorithm>
#include <array>

namespace quatrot {
namespace {

Port bit_port(std::string name, bool is_input) { return {std::move(name), is_input, 1, "", false}; }

void add_stream(std::vector<Port>& ports, const std::string& prefix, bool is_input,
                const Fields& fields) {
  std::string bits;
  for (const Fields& run : by_format(fields)) {
    bits += (bits.empty() ? "" : "+") + std::to_string(8 * run.size()) + "*((" + run[0].prefix +
            "WIDTH+7)/8)";
  }
  ports.push_back({prefix + "tdata", is_input, tdata_bits(fields), bits, false});
  ports.push_back(bit_port(prefix + "tvalid", is_input));
  ports.push_back(bit_port(prefix + "tready", !is_input));
  ports.push_back(bit_port(prefix + "tlast", is_input));
  ports.push_back({prefix + "tuser", is_input, 1, "USER_WIDTH", false});
}

void add_plain(std::vector<Port>& ports, bool is_input, const Fields& fields) {
  for (const Field& field : fields) {
    ports.push_back(field.is_flag()
                        ? bit_port(field.name, is_input)
                        : Port{field.name, is_input, field.width, field.prefix + "WIDTH", true});
  }
}

void add_flags(std::vector<Port>& ports, const Signature& signature) {
  for (const std::string& flag : signature.flags) ports.push_back(bit_port(flag, false));
}

std::vector<Port> stream_ports(const Spec& spec, const Signature& signature) {
  std::vector<Port> ports = {bit_port("clk", true), bit_port(reset_port(spec), true)};
  add_stream(ports, "s_axis_", true, signature.inputs);
  add_stream(ports, "m_axis_", false, signature.outputs);
  add_flags(ports, signature);
  return ports;
}

}  // namespace

const Protocol& protocol_of(const Spec& spec) {
  static constexpr std::array by_interface = {
      Protocol{false, false, "in_valid", "out_valid", "ce"},
      Protocol{true, true, "s_axis_tvalid", "m_axis_tvalid", "m_axis_tready"}};
  return by_interface.at(static_cast<std::size_t>(spec.interface));
}

std::string reset_port(const Spec& spec) { return spec.reset == Reset::sync ? "rst" : "rst_n"; }

std::vector<Port> ports_of(const Spec& spec) {
  const Signature signature = signature_of(spec);
  return protocol_of(spec).has_lanes ? stream_ports(spec, signature) : core_ports(spec, signature);
}

std::vector<Port> dot_stream_ports(const Spec& spec) {
  std::vector<Port> ports = stream_ports(spec, dot_stream_signature(spec));
  ports.insert(std::ranges::find(ports, "m_axis_tdata", &Port::name),
               bit_port("matrix_overflow", true));
  return ports;
}

std::vector<Port> core_ports(const Spec& spec, const Signature& signature) {
  std::vector<Port> ports;
  if (spec.clocked()) {
    ports = {bit_port("clk", true), bit_port(reset_port(spec), true), bit_port("ce", true),
             bit_port("in_valid", true)};
  }
  add_plain(ports, true, signature.inputs);
  if (spec.clocked()) ports.push_back(bit_port("out_valid", false));
  add_plain(ports, false, signature.outputs);
  add_flags(ports, signature);
  return ports;
}

std::vector<Port> kept_matrix_ports(const Spec& spec) {
  const Signature signature = matrix_signature(spec);
  std::vector<Port> ports = {bit_port("clk", true), bit_port("start", true),
                             bit_port("done", false)};
  add_plain(ports, true, signature.inputs);
  add_plain(ports, false, signature.outputs);
  add_flags(ports, signature);
  return ports;
}

}  // namespace quatrot
