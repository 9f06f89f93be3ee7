// A module with its hierarchy flattened: logic between ports, registers and closed boxes.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "proof/logic/logic.hpp"

namespace quatrot::proof {

using Pins = std::map<std::string, BitVector>;

struct Register {
  Literal state = low;  ///< This is an input of the logic.
  Literal next = low;
  Literal clock = low;
  Literal forced = low;  ///< An asynchronous reset acts. The logic has its effect already.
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
  std::map<Literal, std::string> names;  ///< Messages call the inputs of the logic by these.

  [[nodiscard]] Literal input(const std::string& port) const { return inputs.at(port).at(0); }
  [[nodiscard]] Literal output(const std::string& port) const { return outputs.at(port).at(0); }
};

/// A visitor is shown a circuit in one clock after another.
using Visitor = std::function<void(const Image&)>;

/// Builds the circuit in `to` as it stands after `clocks` edges. `value(clock, input)` supplies
/// every input of the logic at clock 0, and all but the registers at each later one.
Image unroll(const Circuit& circuit, int clocks, Logic& to,
             const std::function<Literal(int, Literal)>& value, const Visitor& visit = {});

/// Unrolls with the bound inputs held steady, and all others free.
Image settle(const Circuit& circuit, int clocks, Logic& to, const Binding& held,
             const Visitor& visit = {});

/// Lists the registers that `roots` depend on, through any number of others.
std::vector<Register> registers_behind(const Circuit& circuit, BitVector roots);

/// Groups the registers by their names in the source. Each word lists positions among the circuit's
/// registers, with its lowest bit first.
std::map<std::string, std::vector<std::size_t>> register_words(const Circuit& circuit);

/// Returns the registers of the word that has this name in any module. Throws `Unproved` for none.
std::vector<std::size_t> registers_named(const Circuit& circuit, const std::string& name);

/// These put all the pins, or those of some ports, end to end.
BitVector bits_of(const Pins& pins);
BitVector bits_of(const Pins& pins, const std::vector<std::string>& ports);

}  // namespace quatrot::proof
