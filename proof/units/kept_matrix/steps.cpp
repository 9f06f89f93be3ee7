#include "proof/units/kept_matrix/steps.hpp"

#include <fmt/format.h>

#include "proof/arithmetic/dots.hpp"
#include "proof/arithmetic/uses.hpp"
#include "proof/units/kept_matrix/intake.hpp"
#include "proof/units/kept_matrix/matrix_run.hpp"
#include "proof/units/layers.hpp"
#include "proof/units/pipelined/core.hpp"
#include "proof/verilog/flatten.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {

namespace {

/// These are keys of the design. A key holds its module's parameters.
struct KeptModules {
  std::string core;
  std::string matrix;

  bool operator==(const KeptModules&) const = default;
};

KeptModules kept_modules_of(const Spec& spec, const Design& design) {
  const Circuit shell = kept_shell_of(spec, design);
  return {shell.boxes[0].module, shell.boxes[1].module};
}

MatrixRun prove_matrix_run(Prover& prover, const std::string& module) {
  MatrixRun run;
  prover.step("matrix", "unrolling", [&] {
    const Circuit matrix = flatten(prover.design, module);
    check_clocking(prover.spec, matrix);
    run = run_matrix(prover.spec, matrix);
    require_inputs(run.function.logic, run.function.results(), run.function.inputs,
                   "the matrix depends on more than q, such as what a register held before start");
    if (const auto stall = prover.promises.new_q_stall; stall && run.clocks + 1 > *stall) {
      throw Unproved(
          fmt::format("a new q stalls the input for {} clocks, and the header promises {}",
                      run.clocks + 1, *stall));
    }
    return fmt::format("it is made from q alone in {} clocks, and then stays", run.clocks);
  });
  return run;
}

void prove_intake(Prover& prover, const KeptModules& modules, int matrix_clocks) {
  prover.step("stream", "induction", [&] {
    check_kept_intake(prover.spec, prover.design, matrix_clocks);
    return fmt::format(
        "no sample is dropped, repeated, reordered or changed. Each meets the matrix of its own q, "
        "and only a new q stalls the input, for {} clocks",
        matrix_clocks + 1);
  });
  prover.prove_wide_user("induction", [&](const Design& wide) {
    if (kept_modules_of(prover.spec, wide) != modules)
      throw Unproved("the core changes with USER_WIDTH");
    check_kept_intake(prover.spec, wide, matrix_clocks);
  });
}

}  // namespace

void prove_unit(const kind::KeptMatrix& kind, Prover& prover) {
  const Spec& spec = prover.spec;
  const Design& design = prover.design;
  const Signature signature = dot_signature(spec);
  KeptModules modules;
  Circuit circuit = prover.read([&] {
    modules = kept_modules_of(spec, design);
    check_ports(design.at(modules.core), core_ports(spec, signature));
    check_ports(design.at(modules.matrix), kept_matrix_ports(spec));
    return modules.core;
  });
  const Function core = prove_core_latency(prover, kind.core, signature, circuit);
  prove_core_valid(prover, kind.core, std::move(circuit));
  const MatrixRun run = prove_matrix_run(prover, modules.matrix);
  prover.function = composed(spec, run.function, core);
  prove_intake(prover, modules, run.clocks);

  compare_with_model(prover);
  const auto cut_dots = [&](const LayerEquations& layer) {
    Datapath rest = cut_at_blocks(spec, signature, design, modules.core);
    Datapath dots = split_off_dots(layer, signature.inputs, design, rest);
    check_passed_on(rest.function);
    return dots;
  };
  prove_rotation(prover, cut_dots, [&] {
    return cut_at_uses(spec, design, modules.matrix, [&](const Circuit& cut, const Visitor& visit) {
      return run_matrix(spec, cut, visit).function;
    });
  });
}

}  // namespace quatrot::proof
