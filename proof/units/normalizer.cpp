#include "proof/units/normalizer.hpp"

#include <fmt/format.h>

#include "proof/arithmetic/normalizer/errors.hpp"
#include "proof/arithmetic/normalizer/shifter.hpp"
#include "sim/model/normalize.hpp"

namespace quatrot::proof {

void check_provable_normalizer(const Spec& spec, const ProofOptions& options) {
  const bool is_loop = model::normalizes_by_division(spec);
  if (!is_loop && spec.out_frac > max_proved_out_frac) {
    throw Unproved(fmt::format(
        "the proof of a parallel normaliser covers up to {} fraction bits in an entry, and this "
        "one has {}. Check it with quatrot verify, or give a --clocks-per-result at which a loop "
        "divides",
        max_proved_out_frac, spec.out_frac));
  }
  // Earlier loops had their division inline, and earlier tables had no default.
  if (options.verilog &&
      options.verilog->find(is_loop ? "_divide_step" : "default:") == std::string::npos) {
    throw Unproved(
        "an earlier release wrote this normaliser, in a form that the proof cannot follow. The "
        "command in its header now writes one that gives the same results and can be proved. "
        "quatrot verify still checks this file");
  }
}

LayerEquations prove_normalizer(Prover& prover, Datapath& datapath,
                                const std::function<Datapath()>& cut_matrix) {
  const Spec& spec = prover.spec;
  NormalizerParts parts;
  prover.step("shifter", "decision diagrams", [&] {
    parts = find_normalizer_parts(prover.design, cut_matrix());
    check_shifter(parts, matrix_signature(spec).inputs);
    return "x is q shifted left as far as it goes, and invalid says that q is zero";
  });
  Approximation lambda;
  prover.step("length", "trial or algebra", [&] {
    lambda = bound_lambda(prover.design, parts, prover.options);
    return "lambda is |x|^2, with a bounded error";
  });
  Scaling scaling;
  prover.step("scalers", "polynomial algebra", [&] {
    scaling = bound_scalers(prover.design, parts, prover.options);
    return "u is k x, with a bounded error";
  });
  Spec of_u = spec;
  of_u.input = Input::unit;
  of_u.frac = scaling.frac();
  of_u.width = of_u.frac + 2;
  LayerEquations core = matrix_layer(of_u);
  prover.step("root", "trying every input", [&] {
    if (!core.drops_columns()) throw Unproved("u has too few bits");
    const Range root = bound_root(prover.design, parts, lambda, scaling, spec.out_frac,
                                  prover.options.show_progress);
    core.input_error = input_error_of(core, scaling, root, parts.x_width, spec.width);
    const auto share = static_cast<double>(shift_up(*core.input_error * 10000, core.dropped_bits));
    return fmt::format(
        "k is near 1/|x|, and the errors up to u move an entry by at most {:.4f} LSB", share / 1e4);
  });

  datapath = {std::move(parts.whole.function), parts.whole.clocks, std::move(parts.core)};
  Function& function = datapath.function;
  function.inputs = scaling.u;
  function.invalid = low;
  return core;
}

}  // namespace quatrot::proof
