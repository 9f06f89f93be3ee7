// Each interface carries a signature on ports of its own.
#pragma once

#include <string>
#include <vector>

#include "generator/spec/signature.hpp"

namespace quatrot {

/// A protocol says what an interface does, and what it calls its control ports.
struct Protocol {
  /// The unit can refuse a sample with s_axis_tready, and its results wait for `advance`.
  bool has_ready = false;
  /// The fields are lanes of tdata, with tlast and tuser beside them. Otherwise each is a port.
  bool has_lanes = false;
  const char* in_valid = "";
  const char* out_valid = "";
  const char* advance = "";  ///< This input lets a result leave.
};

const Protocol& protocol_of(const Spec& spec);

struct Port {
  std::string name;
  bool is_input = false;
  int width = 1;             ///< This holds while no parameter is overridden.
  std::string width_text{};  ///< This gives it in terms of the parameters, or is empty for one bit.
  bool is_signed = false;
};

std::string reset_port(const Spec& spec);

/// Lists the ports of the top module, in the order of their declaration.
std::vector<Port> ports_of(const Spec& spec);

/// Lists the ports of a core with this signature.
std::vector<Port> core_ports(const Spec& spec, const Signature& signature);

/// Lists the ports of the module that streams the dot products of a matrix.
std::vector<Port> dot_stream_ports(const Spec& spec);

/// Lists the ports of the module that keeps a matrix.
std::vector<Port> kept_matrix_ports(const Spec& spec);

}  // namespace quatrot
