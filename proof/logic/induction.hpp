// Shows by reachability that a circuit keeps some rules.
#pragma once

#include <string>
#include <vector>

#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// This input beside the ports is high in a step that is a pulse of the reset between clock edges.
inline constexpr const char* no_edge_input = "(no clock edge)";

struct Rule {
  std::string failure;  ///< This says what is wrong when the rule is broken.
  Literal broken = low;
  Literal assumed = high;  ///< This is a further assumption, for this rule alone.
};

/// Shows that no rule is broken in any cycle after a clock with `reset` high, from any state at all
/// and for all inputs that keep `assumed` high from then on. The set of states that it finds holds
/// after a reset and is closed under a clock. Throws `Unproved` with the shortest inputs that break
/// a rule.
void check_rules(const Circuit& circuit, Literal reset, Literal assumed,
                 const std::vector<Rule>& rules);

/// Adds a register of the specification's own. Give it its next value with `load_register`.
Literal add_register(Circuit& circuit);
void load_register(Circuit& circuit, Literal state, Literal next);

/// Adds `stages` registers that shift while `enable` is high, and returns them, the oldest last.
BitVector add_delay_line(Circuit& circuit, Literal input, int stages, Literal enable,
                         Literal clear = low);

}  // namespace quatrot::proof
