// These functions build small cells, or none where the result is only wiring.
#pragma once

#include <string>
#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

Bits input(Netlist& netlist, Net net);
void output(Netlist& netlist, std::string port, Bits value);
Bits wire(Netlist& netlist, Net net, Bits value);

/// Adds an input to the open submodule, with the value that each instance connects to it.
Bits submodule_input(Netlist& netlist, Net port, std::vector<Bits> values);
/// Adds an output to the open submodule. Each instance drives a wire that has one of `names`.
std::vector<Bits> submodule_output(Netlist& netlist, const Net& port, Bits value,
                                   const std::vector<std::string>& names);
/// Passes `value` into the submodule as a parameter of its own, unless the value is fixed.
Expression bind_parameter(Submodule& submodule, std::string name, const Expression& value);

Bits constant(Netlist& netlist, const Expression& value, const Expression& width);
/// Each net's extent gives the columns to take, counting from 0.
std::vector<Bits> split(Netlist& netlist, const Bits& value, std::vector<Net> parts);
/// Returns a signed value times 2^up, in the net's width.
Bits extend(Netlist& netlist, Net net, const Bits& value, const Expression& up = 0);

/// The result is high if all bits of some group are high.
Bit any_of_all(Netlist& netlist, std::string name, const std::vector<Bits>& groups);
/// The result is high if every group has a high bit.
Bit all_of_any(Netlist& netlist, std::string name, const std::vector<Bits>& groups);
Bit differ(Netlist& netlist, std::string name, Bits a, Bits b);
Bits choose(Netlist& netlist, Net net, Bit condition, Bits then, Bits otherwise);
/// Gives zeros if `clear` is high, else ones if `set` is, else the value.
Bits force(Netlist& netlist, std::string name, Bits value, Bit set, Bit clear = zero_bit);

/// Returns a format such as "Q2.14" or "UQ3.18", where column `point` has the weight 1.
std::string format_of(const Word& word, int point);

}  // namespace quatrot
