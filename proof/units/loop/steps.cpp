#include "proof/units/loop/steps.hpp"

#include <fmt/format.h>

#include "proof/units/loop/walk.hpp"
#include "proof/units/rate.hpp"

namespace quatrot::proof {

void prove_loop(const kind::Loop& kind, Prover& prover, const std::string& module) {
  const bool is_dots = kind.job == LoopJob::dots;
  LoopCircuit unit;
  prover.step("multipliers", "polynomial algebra", [&] {
    const auto progress = prover.timer("rewriting the multipliers");
    unit = cut_at_multipliers(prover.spec, prover.design, module);
    const std::size_t count = unit.multipliers.size();
    if (count == 0) return std::string("the loop has no module that multiplies");
    return (count == 1 ? std::string("it adds its exact product")
                       : fmt::format("all {} add their exact products", count)) +
           (unit.dividers.empty() ? "" : ", and each divider takes its step");
  });
  prover.step(is_dots ? "dots" : "loop", "symbolic walk", [&] {
    const auto progress = prover.timer("following the loop");
    return fmt::format("the handshakes hold in all {} states, and the terms add up to the results",
                       check_loop(prover.spec, kind, unit));
  });
}

void prove_unit(const kind::Loop& kind, Prover& prover) {
  const Spec& spec = prover.spec;
  const Circuit unit = prover.read();
  prove_loop(kind, prover, spec.name);
  if (prover.is_part()) return;
  prover.step("rate", "symbolic walk", [&] { return check_rate(spec, unit, kind.rates); });
  prover.prove_wide_user("symbolic walk", [&](const Design& wide) {
    check_loop(spec, kind, cut_at_multipliers(spec, wide, spec.name));
  });
}

}  // namespace quatrot::proof
