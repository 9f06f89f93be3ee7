// A module with its hierarchy flattened: logic between ports, registers and closed boxes.
#pragma once

#include "sim/proof/design.hpp"
#include "sim/proof/logic.hpp"

namespace quatrot::proof {

using Pins = std::map<std::string, Word>;

struct Register {
  Bit state = low;  ///< This is an input of the logic.
  Bit next = low;
  Bit clock = low;
  Bit forced = low;  ///< An asynchronous reset acts. The logic has its effect already.
};

/// An instance that was not opened. Its outputs are inputs of the logic.
struct Box {
  std::string instance;
  std::string module;
  Pins inputs{};
  Pins outputs{};
};

struct Circuit {
  Logic logic;
  Pins inputs;
  Pins outputs;
  std::vector<Register> registers;
  std::vector<Box> boxes;
  std::map<Bit, std::string> names;  ///< Messages call the inputs of the logic by these.

  [[nodiscard]] Bit input(const std::string& port) const { return inputs.at(port).at(0); }
  [[nodiscard]] Bit output(const std::string& port) const { return outputs.at(port).at(0); }
};

/// Each x, z and undriven wire becomes a free input. Throws `Unproved` for a loop or a wire
/// with two drivers, and `RefusedText` for logic on a clock.
Circuit flatten(const Design& design, const std::string& module,
                const std::function<bool(const Module&)>& stays_closed = {});

/// A visitor is shown a circuit in one clock after another.
using Visitor = std::function<void(const Image&)>;

/// Builds the circuit in `to` as it stands after `clocks` edges. `value(clock, input)` supplies
/// every input of the logic at clock 0, and all but the registers at each later one.
Image unroll(const Circuit& circuit, int clocks, Logic& to,
             const std::function<Bit(int, Bit)>& value, const Visitor& visit = {});

/// Unrolls with the bound inputs held steady, and all others free.
Image settle(const Circuit& circuit, int clocks, Logic& to, const Binding& held,
             const Visitor& visit = {});

/// Lists the registers that `roots` depend on, through any number of others.
std::vector<Register> registers_behind(const Circuit& circuit, Word roots);

/// These put all the pins, or those of some ports, end to end.
Word bits_of(const Pins& pins);
Word bits_of(const Pins& pins, const std::vector<std::string>& ports);

}  // namespace quatrot::proof
