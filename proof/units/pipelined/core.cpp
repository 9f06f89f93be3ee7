#include "proof/units/pipelined/core.hpp"

#include <fmt/format.h>

#include "proof/units/pipelined/pipeline.hpp"

namespace quatrot::proof {

Function prove_core_latency(Prover& prover, const Core& core, const Signature& signature,
                            const Circuit& circuit) {
  Function function;
  prover.step("pipeline", "unrolling", [&] {
    const auto progress = prover.timer("unrolling");
    function = check_pipeline(prover.spec, core.stages, signature, circuit);
    if (core.stages == 0) return std::string("the results depend on the inputs alone");
    return fmt::format("the latency is {}, and ce freezes it", core.stages);
  });
  return function;
}

void prove_core_valid(Prover& prover, const Core& core, Circuit circuit) {
  prover.step("valid", "induction", [&] {
    check_valid(prover.spec, core.stages, std::move(circuit));
    return "it follows the data, and a reset clears it";
  });
}

}  // namespace quatrot::proof
