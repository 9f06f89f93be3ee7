#include "proof/units/folded/steps.hpp"

#include <fmt/format.h>

#include "proof/arithmetic/uses.hpp"
#include "proof/units/folded/rounds.hpp"
#include "proof/units/layers.hpp"
#include "proof/verilog/flatten.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Folded& kind, Prover& prover) {
  const Spec& spec = prover.spec;
  Circuit unit = prover.read();
  SymbolicTrace trace;
  prover.step("journey", "unrolling", [&] {
    const auto progress = prover.timer("unrolling");
    trace = trace_sample(spec, unit);
    Function function = replay(spec, unit, trace.start);
    require_inputs(function.logic, function.results(), function.inputs,
                   "a result depends on tlast, tuser or the spare bits of a lane");
    prover.function = std::move(function);
    return fmt::format("{} steps make a result from its sample alone", kind.rates.latency);
  });
  prover.step("rounds", "induction", [&] {
    const auto progress = prover.timer("induction");
    check_rounds(spec, std::move(unit), trace);
    return "each sample takes those steps, on time and in order";
  });
  prover.prove_wide_user("induction", [&](const Design& wide) {
    Circuit wide_unit = flatten(wide, spec.name);
    const SymbolicTrace wide_trace = trace_sample(spec, wide_unit);
    if (!prover.function.value().has_gates_of(replay(spec, wide_unit, wide_trace.start))) {
      throw Unproved("the arithmetic changes with USER_WIDTH");
    }
    check_rounds(spec, std::move(wide_unit), wide_trace);
  });

  compare_with_model(prover);
  prove_matrix(prover, [&] {
    return cut_at_uses(spec, prover.design, spec.name,
                       [&](const Circuit& cut, const Visitor& visit) {
                         return replay(spec, cut, trace.start, visit);
                       });
  });
}

}  // namespace quatrot::proof
