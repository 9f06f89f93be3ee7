#include "proof/logic/induction.hpp"

#include <algorithm>
#include <array>

#include "proof/logic/diagrams.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {
namespace {

constexpr std::size_t max_search_clocks = 1000;

/// The part of a circuit that bears on one rule, in a logic that all such parts share.
struct Machine {
  Literal broken = low;
  Literal reset = low;
  Literal assumed = low;
  BitVector free{};                             ///< These are its inputs.
  std::vector<std::array<Literal, 3>> state{};  ///< Each has a register, successor and next value.

  auto operator<=>(const Machine&) const = default;
};

/// Lists the inputs and registers behind `roots`. The nearest lead, so delay lines lie together.
/// Among equals a monitor's lead, since its counters choose among the unit's registers.
BitVector influences(const Circuit& circuit, const Binding& next, BitVector roots) {
  BitVector found;
  std::set<Literal> seen;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    BitVector support = circuit.logic.support({roots[i]});
    std::ranges::reverse(support);
    for (const Literal input : support) {
      if (!seen.insert(input).second) continue;
      found.push_back(input);
      if (next.contains(input)) roots.push_back(next.at(input));
    }
  }
  return found;
}

/// This finds the states that are first met after each number of clocks.
class Search {
 public:
  Search(const Logic& logic, const BitVector& order, const Machine& machine)
      : diagrams_(logic, order), machine_(machine) {
    for (const Literal input : machine.free) present_ &= diagrams_.of(input);
    for (std::size_t i = machine.state.size(); i-- > 0;) {
      const auto [state, successor, next] = machine.state[i];
      step_ &= bdd_biimp(diagrams_.of(successor), diagrams_.of(next));
      present_ &= diagrams_.of(state);
      bdd_setpair(advance_, diagrams_.variable(successor), diagrams_.variable(state));
    }
  }

  /// Returns the cycles from a reset to a broken rule, if there are any.
  std::vector<Assignment> shortest_failure() {
    const bdd broken = diagrams_.of(machine_.broken);
    std::vector<bdd> rings = {diagrams_.of(machine_.reset)};
    for (bdd reached = bddfalse; rings.size() <= max_search_clocks;) {
      const bdd ring = bdd_replace(bdd_relprod(rings.back(), step_, present_), advance_) - reached;
      if (Diagrams::is_empty(ring)) return {};
      reached |= ring;
      const bdd allowed = ring & diagrams_.of(machine_.assumed);
      if (!Diagrams::is_empty(allowed & broken)) return walk_back(rings, allowed & broken);
      rings.push_back(allowed);
    }
    throw Unproved(
        fmt::format("the control logic still finds new states after {} clocks", max_search_clocks));
  }

 private:
  std::vector<Assignment> walk_back(const std::vector<bdd>& rings, const bdd& end) {
    std::vector<Assignment> cycles = {diagrams_.member(end)};
    for (std::size_t i = rings.size(); i-- > 0;) {
      bdd before = rings[i] & step_;
      for (const auto& [state, successor, next] : machine_.state) {
        before &= diagrams_.of(cycles.back().contains(state) ? successor : invert(successor));
      }
      cycles.push_back(diagrams_.member(before));
    }
    std::reverse(cycles.begin(), cycles.end());
    return cycles;
  }

  Diagrams diagrams_;
  const Machine& machine_;
  bdd step_ = bddtrue;
  bdd present_ = bddtrue;
  bddPair* advance_ = bdd_newpair();  // It goes with the table.
};

std::string waveform(const Circuit& circuit, const Binding& variables,
                     const std::vector<Assignment>& cycles) {
  std::string text = "one digit a clock, and the fault shows in the last:";
  for (const auto& [port, bits] : circuit.inputs) {
    for (std::size_t i = 0; i < bits.size(); ++i) {
      if (!variables.contains(bits[i])) continue;
      text += fmt::format("\n{:<18}", bits.size() == 1 ? port : fmt::format("{}[{}]", port, i));
      for (const auto& cycle : cycles) text += cycle.contains(variables.at(bits[i])) ? " 1" : " 0";
    }
  }
  return text;
}

}  // namespace

void check_rules(const Circuit& circuit, Literal reset, Literal assumed,
                 const std::vector<Rule>& rules) {
  Binding next;
  for (const Register& reg : circuit.registers) next[reg.state] = reg.next;
  const Literal no_edge =
      circuit.inputs.contains(no_edge_input) ? circuit.input(no_edge_input) : low;
  // Rules that differ only in which data bit they follow become the same machine here.
  Logic logic;
  BitVector order;
  std::set<Machine> checked;
  for (const Rule& rule : rules) {
    BitVector roots = {rule.broken, reset, assumed, no_edge, rule.assumed};
    const BitVector inputs = influences(circuit, next, roots);
    while (order.size() < 2 * inputs.size()) order.push_back(logic.input());
    Binding variables;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      variables[inputs[i]] = order[2 * i];
      if (next.contains(inputs[i])) roots.push_back(next.at(inputs[i]));
    }
    const Image image = rebuild(circuit.logic, circuit.logic.cone(roots), logic,
                                [&](Literal input) { return variables.at(input); });
    Machine machine{image(rule.broken), logic.both(image(reset), invert(image(no_edge))),
                    logic.both(image(assumed), image(rule.assumed))};
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (next.contains(inputs[i])) {
        machine.state.push_back({order[2 * i], order[2 * i + 1], image(next.at(inputs[i]))});
      } else {
        machine.free.push_back(order[2 * i]);
      }
    }
    if (!checked.insert(machine).second) continue;
    const auto cycles = Search(logic, order, machine).shortest_failure();
    if (cycles.empty()) continue;
    const bool pulses = std::ranges::any_of(
        cycles, [&](const Assignment& cycle) { return cycle.contains(image(no_edge)); });
    const char* cause = pulses ? ", after a pulse of rst_n between clock edges" : "";
    throw Unproved(rule.failure + cause, waveform(circuit, variables, cycles));
  }
}

Literal add_register(Circuit& circuit) {
  circuit.registers.push_back({circuit.logic.input()});
  return circuit.registers.back().state;
}

void load_register(Circuit& circuit, Literal state, Literal next) {
  std::find_if(circuit.registers.rbegin(), circuit.registers.rend(), [&](const Register& reg) {
    return reg.state == state;
  })->next = next;
}

BitVector add_delay_line(Circuit& circuit, Literal input, int stages, Literal enable,
                         Literal clear) {
  BitVector line;
  for (int stage = 0; stage < stages; ++stage) {
    const Literal state = add_register(circuit);
    const Literal loaded = circuit.logic.choose(enable, line.empty() ? input : line.back(), state);
    load_register(circuit, state, circuit.logic.both(invert(clear), loaded));
    line.push_back(state);
  }
  return line;
}

}  // namespace quatrot::proof
