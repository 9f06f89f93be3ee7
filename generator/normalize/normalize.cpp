#include "generator/normalize/normalize.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "generator/normalize/bound.hpp"
#include "generator/normalize/inverse_length.hpp"
#include "generator/normalize/scale.hpp"

namespace quatrot::normalize {

NamedWords lower(BuildContext& context, const Precision& precision, const NamedWords& q) {
  const auto [x, is_zero] =
      justify(context.netlist, precision, {q[0].bits, q[1].bits, q[2].bits, q[3].bits});
  const Components u = scale(context, precision, inverse_length(context, precision, x), x);
  return {{"u0", u[0]}, {"u1", u[1]}, {"u2", u[2]}, {"u3", u[3]}, {"invalid", is_zero}};
}

std::string hardware_text(const Precision& precision) {
  return fmt::format(
      "A shifter; 4 squarers for |q|^2; a table of {} rows and {} multiplier{} for 1/|q|; 4 "
      "multipliers to scale q.",
      2 << precision.index_bits, precision.degree, precision.degree > 1 ? "s" : "");
}

double error_bound(const Precision& precision, const Graph& matrix) {
  // The figure is rounded up, so that it is still a bound.
  const ErrorBudget parts = error_budget_of(precision, matrix, precision.core.out_frac.count());
  const double bound = std::ceil(1000 * parts.total()) / 1000;
  if (bound >= 1) throw std::logic_error("the normalising unit has too few guard bits");
  return bound;
}

std::string accuracy_text(double bound) {
  return fmt::format(
      "Faithful: less than 1 LSB from R(q)/|q|^2, and in these formats at most {:.3f} LSB, for "
      "every q but zero.",
      bound);
}

}  // namespace quatrot::normalize
