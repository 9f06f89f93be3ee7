#include "generator/passes/paths.hpp"

#include <set>

#include "generator/passes/slices.hpp"
#include "generator/technology/delay.hpp"

namespace quatrot {
namespace {

// By cell. The synthesiser merges a `+` into the next if nothing else reads it.
std::vector<Delay> delays_of(const Circuit& circuit) {
  const Netlist& netlist = circuit.netlist;
  std::vector<Delay> delays;
  std::vector<std::set<std::size_t>> readers(netlist.cells.size());
  for (const Cell& cell : netlist.cells) {
    for (const Bits& operand : cell.operands) {
      for (const Bit bit : operand) {
        if (!bit.is_constant()) readers[netlist.nets[bit.net].cell].insert(delays.size());
      }
    }
    delays.push_back(delay_of(circuit.technology, netlist, cell));
  }
  for (std::size_t id = 0; id < delays.size(); ++id) {
    const bool merges = netlist.cells[id].is<cell::Add>() && readers[id].size() == 1 &&
                        delays[*readers[id].begin()].merged > 0;
    if (!merges) delays[id].merged = 0;
  }
  return delays;
}

// A register costs a little more inside a block, so that a block is clocked only if it is cut.
int price_in(const Netlist& netlist, int scope) {
  return (scope == top_scope ? 64 : 65) * netlist.copies(scope);
}

}  // namespace

Paths paths_of(const Circuit& circuit) {
  const Netlist& netlist = circuit.netlist;
  const std::vector<Delay> delays = delays_of(circuit);
  Paths paths;
  std::vector<int> first_signals(netlist.nets.size());
  const auto connect = [&](int signal, int delay) {
    paths.steps.back().edges.push_back({signal, delay});
    paths.signals[signal].readers.push_back(static_cast<int>(paths.steps.size()) - 1);
  };
  for (int id = 0; id < std::ssize(netlist.cells); ++id) {
    const Cell& cell = netlist.cells[id];
    const Delay& delay = delays[id];
    const int columns = columns_of(netlist, cell);
    const int first_step = static_cast<int>(paths.steps.size());
    for (const int result : cell.results) {
      const Net& net = netlist.nets[result];
      first_signals[result] = static_cast<int>(paths.signals.size());
      for (int i = 0; i < net.width(); ++i) {
        paths.signals.push_back({first_step + (columns > 1 ? i : 0), delay.out - delay.merged,
                                 i < net.idle_bits ? 0 : price_in(netlist, net.scope)});
      }
    }
    for (int column = 0; column < columns; ++column) {
      paths.steps.push_back({id, column == 0, delay.out});
      const std::vector<Bits> operands = operands_of(netlist, cell, column, column + 1);
      for (const Bits& operand : operands) {
        for (const Bit bit : operand) {
          if (bit.is_constant() || netlist.driver(bit.net).is_timeless()) continue;
          connect(first_signals[bit.net] + bit.index - netlist.nets[bit.net].low(),
                  &operand == &operands.back() ? delay.last : delay.in);
        }
      }
      if (column > 0 && cell.is<cell::Carries>())
        connect(first_signals[cell.results[0]] + column - 1, delay.last);
      if (column > 0 && cell.is<cell::Add>()) {
        paths.signals.push_back({first_step + column - 1, 0, price_in(netlist, cell.scope)});
        connect(static_cast<int>(paths.signals.size()) - 1, delay.last);
      }
    }
  }
  return paths;
}

}  // namespace quatrot
