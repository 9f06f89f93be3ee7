#pragma once

#include <array>
#include <string>
#include <vector>

#include "quatrot/spec.hpp"

namespace quatrot {

inline constexpr std::array<const char*, 4> component_names = {"q0", "q1", "q2", "q3"};
inline constexpr std::array<const char*, 9> entry_names = {"r00", "r01", "r02", "r10", "r11",
                                                           "r12", "r20", "r21", "r22"};

struct Port {
  std::string name;
  bool is_input = false;
  int width = 1;           ///< With no parameter overridden.
  std::string width_text;  ///< In terms of the parameters; empty for a single bit.
  bool is_signed = false;
};

/// The bits of an AXI-Stream lane that holds `width` bits: whole bytes.
constexpr int lane_bits(int width) { return (width + 7) / 8 * 8; }

/// The port that takes entry `index` of equation (1).
inline std::string port_of_entry(const Spec& spec, std::size_t index) {
  return entry_names.at(spec.transpose ? index % 3 * 3 + index / 3 : index);
}

/// "rst" or "rst_n".
std::string reset_port(const Spec& spec);

/// The ports of the top module, in the order of their declaration.
std::vector<Port> ports_of(const Spec& spec);

}  // namespace quatrot
