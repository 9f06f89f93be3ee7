#include "quatrot/spec.hpp"
#include "generator/spec/kind.hpp"
#include "generator/spec/resolve.hpp"

namespace quatrot {

bool Spec::has_whole_products() const {
  return dsp || arch == Arch::plain || structure_of(*this).matrix_loop;
}

bool Spec::has_whole_dot_products() const {
  return has_whole_products() || structure_of(*this).vector_loop;
}

bool Spec::parameterised() const {
  if (target != Target::generic || input != Input::normalize) return target == Target::generic;
  return structure_of(*this).matrix_loop.value_or(LoopShape{}).pauses;
}

bool Spec::is_pipelined() const { return std::holds_alternative<kind::Pipelined>(kind_of(*this)); }

bool Spec::is_folded() const { return std::holds_alternative<kind::Folded>(kind_of(*this)); }

bool Spec::keeps_matrix() const { return rates_of(*this).new_q_stall > 0; }

int Spec::clocks_per_result() const { return rates_of(*this).clocks_per_result; }

int Spec::clocks_per_q() const { return rates_of(*this).clocks_per_q(); }

Spec resolve(const Options& options) { return resolve_at(options, options.stages); }

}  // namespace quatrot
