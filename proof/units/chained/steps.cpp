#include "proof/units/chained/steps.hpp"

#include "proof/units/chained/link.hpp"
#include "proof/units/folded/steps.hpp"
#include "proof/units/kept_matrix/steps.hpp"
#include "proof/units/loop/steps.hpp"
#include "proof/units/pipelined/steps.hpp"
#include "proof/units/rate.hpp"

namespace quatrot::proof {
namespace {

// The steps are recorded only if there is a `whole`.
void prove_parts(const kind::Chained& kind, const Prover& outer, const Design& design,
                 const ChainedModules& modules, Prover* whole) {
  // The squarers are found by their names, which start with that of the whole unit.
  Spec matrix = kind.matrix;
  matrix.name = outer.spec.name;
  Prover of_matrix(matrix, outer, design, modules.matrix, whole);
  std::visit([&](const auto& part) { prove_unit(part, of_matrix); }, kind_of(matrix));
  Prover of_dots(outer.spec, outer, design, modules.dots, whole);
  prove_loop(kind.dots, of_dots, modules.dots);
}

}  // namespace

void prove_unit(const kind::Chained& kind, Prover& prover) {
  const Spec& spec = prover.spec;
  Circuit unit = prover.read();
  ChainedModules modules;
  prover.step("link", kind.keeps_matrix ? "induction" : "wiring", [&] {
    modules = check_link(spec, kind, prover.design);
    return "each v meets the matrix of its own q, and no sample is dropped or repeated";
  });
  prove_parts(kind, prover, prover.design, modules, &prover);
  prover.step("rate", "symbolic walk", [&] {
    const KeptQ kept = kind.keeps_matrix ? cut_at_kept_q(spec, unit) : KeptQ{};
    return check_rate(spec, unit, kind.rates, kept.differs, kept.keeps);
  });
  prover.prove_wide_user("all those again", [&](const Design& wide) {
    prove_parts(kind, prover, wide, check_link(spec, kind, wide), nullptr);
  });
}

}  // namespace quatrot::proof
