#include "generator/normalize/normalize.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "generator/blocks/logic.hpp"
#include "generator/normalize/bound.hpp"
#include "generator/normalize/steps.hpp"
#include "generator/passes/facts.hpp"

namespace quatrot::normalize {

Unit lower(Circuit& circuit, const Spec& spec, Graph core) {
  // In the core, the components are u0 to u3.
  for (Node& node : core.nodes) {
    if (!node.quadratic) std::ranges::replace(node.name, 'q', 'u');
  }
  const Precision precision = precision_for(spec, core);
  // Rounded up, so that the figure is still a bound.
  const double bound = std::ceil(1000 * bound_of(precision, core, spec.out_frac).total()) / 1000;
  if (bound >= 1) throw std::logic_error("the normalising unit has too few guard bits");

  Netlist& netlist = circuit.netlist;
  const Components q =
      take_components(netlist, {.width = spec.width, .component_width = spec.width});
  const auto [x, is_zero] = justify(netlist, precision, q);
  const Components u = scale(circuit, precision, inverse_length(circuit, precision, x), x);
  // Less than 1 LSB from a value in [-1, +1] is in it too.
  quatrot::lower(circuit, spec, core, precision.core, u, spec.out_frac + 1 == spec.out_width);
  output(netlist, "invalid", is_zero);

  return {{},
          fmt::format("A shifter; 4 squarers for |q|^2; a table of {} rows and {} multiplier{} for "
                      "1/|q|; 4 multipliers to scale q. Then {}",
                      2 << precision.index_bits, precision.degree, precision.degree > 1 ? "s" : "",
                      operations_text(core, circuit.technology)),
          fmt::format("Faithful: less than 1 LSB from R(q)/|q|^2, and in these formats at most "
                      "{:.3f} LSB, for every q but zero.",
                      bound)};
}

}  // namespace quatrot::normalize
