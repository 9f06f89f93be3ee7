#include "quatrot/spec.hpp"
#include "generator/spec/kind.hpp"
#include "generator/spec/resolve.hpp"

namespace quatrot {

bool Spec::is_pipelined() const { return std::holds_alternative<kind::Pipelined>(kind_of(*this)); }

bool Spec::is_folded() const { return std::holds_alternative<kind::Folded>(kind_of(*this)); }

bool Spec::keeps_matrix() const { return std::holds_alternative<kind::KeptMatrix>(kind_of(*this)); }

int Spec::clocks_per_result() const { return rates_of(*this).clocks_per_result; }

Spec resolve(const Options& options) { return resolve_at(options, options.stages); }

}  // namespace quatrot
