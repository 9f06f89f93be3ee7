#include "proof/units/serial/steps.hpp"

#include <fmt/format.h>

#include "proof/units/serial/loop.hpp"
#include "proof/verilog/flatten.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Serial& kind, Prover& prover) {
  const Spec& spec = prover.spec;
  Circuit unit = prover.read();
  prover.step("loop", "decision diagrams", [&] {
    const auto progress = prover.timer("following the loop");
    check_serial(spec, std::move(unit));
    return fmt::format("the handshake holds, and the steps of {} clocks add up to the results",
                       kind.rates.latency);
  });
  prover.prove_wide_user("decision diagrams",
                         [&](const Design& wide) { check_serial(spec, flatten(wide, spec.name)); });
}

}  // namespace quatrot::proof
