// The evaluator runs a netlist clock by clock, with no Verilog in between.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

class Evaluator {
 public:
  using Ports = std::map<std::string, Integer>;

  /// Registers start at zero. The netlist must outlive this.
  explicit Evaluator(const Netlist& netlist);

  /// Runs one enabled clock with these inputs, and returns its outputs as unsigned numbers.
  Ports clock(const Ports& inputs);

  /// Returns what these bits were in that clock, in one copy of their scope, as an unsigned number.
  [[nodiscard]] Integer read(const Bits& bits, int copy) const;

 private:
  using Values = std::vector<Integer>;

  void write(int net, int copy, const Integer& value);
  Values results_of(int id, int copy, const Ports& inputs, Ports& outputs);

  const Netlist& netlist_;
  std::vector<Values> values_;                                // Each net has a value for each copy.
  std::map<std::pair<int, int>, std::deque<Integer>> lines_;  // The key is a delay cell and a copy.
  std::map<int, Integer> loaded_;                             // The key is the register's net.
};

}  // namespace quatrot
