// An instance may widen tuser, so an AXI-Stream unit is checked once more with a wide one.
#pragma once

#include <string_view>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot::cosim {

/// More than an integer, and no whole number of bytes.
inline constexpr int wide_user_bits = 37;

/// Whether the unit streams, and its top module has USER_WIDTH as a parameter.
bool can_widen_user(const Spec& spec, std::string_view verilog);

/// `ports_of`, with tuser of `wide_user_bits`.
std::vector<Port> wide_user_ports(const Spec& spec);

}  // namespace quatrot::cosim
