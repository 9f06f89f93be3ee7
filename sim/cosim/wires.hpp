// A unit's ports by their purpose, so that the same code can drive every interface.
#pragma once

#include <string>
#include <vector>

#include "generator/spec/ports.hpp"
#include "sim/cosim/simulation.hpp"
#include "sim/model/reference.hpp"

namespace quatrot::cosim {

/// The bits that carry a field are its own port, or its lane of a tdata.
struct Lane {
  std::string port;
  int offset = 0;
  int bits = 0;
};

inline Lane lane_of(const Spec& spec, const Field& field, const char* tdata) {
  if (protocol_of(spec).has_lanes) return {tdata, field.offset, field.lane_bits()};
  return {field.name, 0, field.width};
}

/// Returns "q0 = 1, q1 = -2, ..." for a message.
std::string inputs_text(const Spec& spec, const Inputs& inputs);

struct Wires {
  /// The unit's ports are those whose names start with `prefix`.
  Wires(const Simulation& simulation, const Spec& spec, const std::string& prefix = "");

  void set_reset(bool asserted) const { reset.set_bit(asserted == resets_high); }

  /// `noise` inverts bits of the lanes' padding, which the unit must ignore.
  void set_inputs(const Inputs& codes, std::uint64_t noise = 0) const {
    std::size_t field = 0;
    for (const auto& [signal, padding] : inputs) {
      signal.set(static_cast<std::uint64_t>(codes[field++]) ^ (noise & padding));
      noise = std::rotl(noise, 8);
    }
  }

  /// Reads whole lanes, so that a wrong sign extension gives a wrong code.
  [[nodiscard]] Outputs result() const;

  [[nodiscard]] bool shows(const Outputs& expected) const {
    return hold(outputs, expected.values) && overflow.high() == expected.overflow &&
           invalid.high() == expected.invalid;
  }

  bool resets_high;
  Signal reset;
  Signal advance;  ///< This is ce or m_axis_tready.
  Signal in_valid;
  Signal in_ready;
  Signal in_last;
  Signal in_user;
  std::vector<std::pair<Signal, std::uint64_t>> inputs;  ///< Each has the mask of its padding.
  Signal out_valid;
  Signal out_last;
  Signal out_user;
  std::vector<Signal> outputs;
  Signal overflow;
  Signal invalid;
};

/// Throws an `Error` that lists how the design's ports differ from `ports`.
void check_ports(const Simulation& simulation, const std::vector<Port>& ports,
                 const std::string& source);

}  // namespace quatrot::cosim
