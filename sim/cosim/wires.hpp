// A unit's ports by their purpose, so that the same code can drive every interface.
#pragma once

#include <array>
#include <string>

#include "generator/spec/ports.hpp"
#include "quatrot/model.hpp"
#include "sim/cosim/simulation.hpp"

namespace quatrot::cosim {

struct Wires {
  /// The unit's ports are those whose names start with `prefix`.
  Wires(const Simulation& simulation, const Spec& spec, const std::string& prefix = "");

  void set_reset(bool asserted) const { reset.set_bit(asserted == resets_high); }

  /// `noise` inverts bits of the lanes' padding, which the unit must ignore.
  void set_input(const Quaternion& input, std::uint64_t noise = 0) const {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < q.size(); ++i) {
      q[i].set(static_cast<std::uint64_t>(input[i]) ^
               (std::rotl(noise, 8 * static_cast<int>(i)) & padding));
    }
  }

  /// Read from whole lanes, so a wrong sign extension gives a wrong code.
  [[nodiscard]] Result result() const;

  [[nodiscard]] bool shows(const Result& expected) const {
    return hold(r, expected.r) && overflow.high() == expected.overflow &&
           invalid.high() == expected.invalid;
  }

  bool resets_high;
  std::uint64_t padding;
  Signal reset;
  Signal advance;  ///< ce or m_axis_tready.
  Signal in_valid;
  Signal in_ready;
  Signal in_last;
  Signal in_user;
  std::array<Signal, 4> q;
  Signal out_valid;
  Signal out_last;
  Signal out_user;
  std::array<Signal, 9> r;
  Signal overflow;
  Signal invalid;
};

/// Throws an `Error` that lists how the design's ports differ from `ports`.
void check_ports(const Simulation& simulation, const std::vector<Port>& ports,
                 const std::string& source);

}  // namespace quatrot::cosim
