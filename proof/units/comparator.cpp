#include "proof/units/comparator.hpp"

#include "proof/logic/diagrams.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {

Literal cut_at_comparator(Circuit& shell, const BitVector& offered, const BitVector& kept) {
  Logic& logic = shell.logic;
  BitVector both = joined({offered, kept});
  std::ranges::sort(both);
  for (Literal node = 2; node_of(node) < logic.size(); node += 2) {
    if (logic.support({node}) != both) continue;
    Diagrams diagrams(logic, interleaved({offered, kept}));
    bdd differs = bddfalse;
    for (std::size_t i = 0; i < kept.size(); ++i)
      differs |= diagrams.of(offered[i]) ^ diagrams.of(kept[i]);
    for (const Literal bit : {node, invert(node)}) {
      if (!Diagrams::is_empty(diagrams.of(bit) ^ differs)) continue;
      logic.make_input(node);
      shell.inputs[bit == node ? "(q differs)" : "(q is the same)"] = {node};
      return bit;
    }
  }
  throw Unproved(
      "no gate compares all of the incoming q with the registers that keep it. Either a "
      "bit is left out, or the comparison is mixed with other logic. The proof needs it as a "
      "signal of its own, as in {q3_in, q2_in, q1_in, q0_in} != {q3, q2, q1, q0}");
}

}  // namespace quatrot::proof
