#include "generator/normalize/normalize.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "generator/arch/architectures.hpp"
#include "generator/blocks/fit.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/normalize/bound.hpp"
#include "generator/normalize/steps.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::normalize {
namespace {

Graph core_of(const Spec& spec) {
  Graph core = graph_of(spec.arch, Input::unit, spec.target);
  for (Node& node : core.nodes) {
    for (const char* name : component_names) {
      node.name = replaced(node.name, name, fmt::format("u{}", name[1]));
    }
  }
  return core;
}

void drive_entries(Unit& unit, const Spec& spec, const std::array<Word, 9>& words) {
  const Plan& plan = unit.precision.core;
  const int dropped = 2 * plan.frac - spec.out_frac;
  if (spec.out_frac + 1 == spec.out_width) {
    std::array<Bits, 9> entries;
    for (std::size_t i = 0; i < words.size(); ++i) {
      entries[i] = words[i].columns(dropped, plan.full_width);
    }
    return fit_outputs(unit.circuit, spec, entries, {"OUT_FRAC + 2", "0", ""});
  }
  Netlist& netlist = unit.circuit.netlist;
  netlist.comment("Less than 1 LSB from a value in [-1, +1] is in it too, so nothing overflows.");
  for (std::size_t i = 0; i < words.size(); ++i) {
    netlist.output(port_of_entry(spec, i), words[i].columns(dropped, dropped + spec.out_width));
  }
  netlist.output("overflow", {zero_bit});
}

}  // namespace

Netlist datapath(const Spec& spec) {
  const Graph core = core_of(spec);
  Unit unit{circuit_for(spec), precision_for(spec, core), spec.arch == Arch::plain};
  if (unit.is_plain) unit.circuit.target = Target::generic;
  Netlist& netlist = unit.circuit.netlist;

  Components q;
  for (std::size_t i = 0; i < q.size(); ++i) q[i] = netlist.input({component_names[i], spec.width});
  const auto [x, is_zero] = justify(unit, q);
  const auto u = scale(unit, inverse_length(unit, x), x);
  drive_entries(unit, spec,
                unit.is_plain ? plain_entries(unit, core, u)
                              : sized_entries(unit.circuit, core, unit.precision.core, u));
  netlist.output("invalid", is_zero);
  return std::move(netlist);
}

Facts facts(const Spec& spec) {
  const Graph core = core_of(spec);
  const Precision precision = precision_for(spec, core);
  // Rounded up, so that the figure is still a bound.
  const double bound = std::ceil(1000 * bound_of(precision, core, spec.out_frac).total()) / 1000;
  if (bound >= 1) throw std::logic_error("the normalising unit has too few guard bits");

  const OperationCounts counts = count_operations(core);
  return {fmt::format(
              "A shifter; 4 squarers for |q|^2; a table of {} rows and {} multiplier{} for "
              "1/|q|; 4 multipliers to scale q. Then {} squarers, {} multipliers, {} "
              "additions.{}",
              2 << precision.index_bits, precision.degree, precision.degree > 1 ? "s" : "",
              counts.squarers, counts.multipliers, counts.additions,
              spec.arch == Arch::plain ? " Squares and products are left to the synthesiser." : ""),
          fmt::format("Faithful: less than 1 LSB from R(q)/|q|^2, and in these formats at most "
                      "{:.3f} LSB, for every q but zero.",
                      bound)};
}

}  // namespace quatrot::normalize
