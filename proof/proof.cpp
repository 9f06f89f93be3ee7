#include "proof/proof.hpp"

#include <fmt/format.h>

#include "proof/arithmetic/layer.hpp"
#include "proof/arithmetic/samples.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/units/chained/steps.hpp"
#include "proof/units/folded/steps.hpp"
#include "proof/units/kept_matrix/steps.hpp"
#include "proof/units/loop/steps.hpp"
#include "proof/units/normalizer.hpp"
#include "proof/units/pipelined/steps.hpp"
#include "sim/cosim/dialect.hpp"

namespace quatrot {

namespace {

std::string matrix_claim(const Spec& spec) {
  const bool is_unit = spec.input == Input::unit;
  const int bits = total_bits(signature_of(spec).inputs);
  const std::string inputs =
      is_unit ? "every input with |q|^2 <= 1.25" : fmt::format("all 2^{} inputs", bits);
  if (spec.has_invalid()) {
    return fmt::format(
        "for {}, invalid says whether q is zero, and each entry is less than 1 LSB from "
        "R(q)/|q|^2, or is the identity's for zero, then limited as specified",
        inputs);
  }
  const char* value = is_unit ? "equation (1) in its form for unit input" : "equation (1)";
  if (spec.round == Round::exact) return fmt::format("for {}, each entry is {}", inputs, value);
  if (proof::matrix_layer(spec).drops_columns()) {
    return fmt::format("for {}, each entry is less than 1 LSB from {}, then limited as specified",
                       inputs, value);
  }
  return fmt::format("for {}, each entry is {}, rounded and limited as specified", inputs, value);
}

std::string claim_of(const Spec& spec) {
  if (!spec.rotates()) return matrix_claim(spec);
  const bool is_faithful = spec.round == Round::faithful;
  return fmt::format(
      "{}, and each y is {}its row of those entries times v{}, {} limited as specified",
      matrix_claim(spec), is_faithful ? "less than 1 LSB from " : "",
      spec.translate ? " plus its t" : "", is_faithful ? "then" : "rounded and");
}

}  // namespace

Proof prove(const Spec& spec, const ProofOptions& options) {
  proof::Prover prover(spec, options);
  Proof result;
  try {
    if (spec.has_invalid()) proof::check_provable_normalizer(spec, options);
    std::visit([&](const auto& kind) { proof::prove_unit(kind, prover); }, kind_of(spec));
    if (!prover.promises.contradiction.empty())
      throw proof::Unproved(prover.promises.contradiction);
    result.conclusion =
        claim_of(spec) + cosim::coverage_text(spec, prover.verilog, options.parameters);
    result.proved = true;
  } catch (const cosim::RefusedText& refusal) {
    result.conclusion = refusal.what();
  } catch (const proof::Unproved& failure) {
    result.conclusion = failure.what();
    if (prover.function)
      result.counterexample = counterexample_among(spec, *prover.function, failure.suspects);
    if (result.counterexample.empty()) result.witness = failure.witness;
  }
  result.steps = std::move(prover.steps);
  return result;
}

}  // namespace quatrot
