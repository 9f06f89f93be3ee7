#include "generator/units/pipelined/core.hpp"

#include <algorithm>
#include <numeric>

#include "generator/blocks/logic.hpp"
#include "generator/passes/stages.hpp"

namespace quatrot {

namespace {

NamedWords input_ports(Netlist& netlist, const Spec& spec, const Fields& fields) {
  NamedWords words;
  for (const Field& field : fields) {
    const Expression width = field.is_flag() ? 1 : format_parameter(spec, field.prefix + "WIDTH");
    words.push_back({field.name, input(netlist, net_over(field.name, 0, width, !field.is_flag()))});
  }
  return words;
}

}  // namespace

CoreBuilder::CoreBuilder(const Spec& spec, const Technology& technology, const Core& core,
                         const Signature& signature, const Surroundings& outside,
                         const LayerMaker& make_layers)
    : has_structure_(!spec.structure.empty()),
      clocking_{core.stages,
                core.registers_inputs,
                core.registers_outputs,
                target_period(spec, technology),
                outside,
                spec.given.stages && spec.frequency == 0},
      outer_stages_(spec.stages - core.stages),
      least_stages_(std::max(1, rates_of(spec).least_latency)),
      frequency_(spec.frequency),
      ports_(names_of(signature.outputs)) {
  ports_.insert(ports_.end(), signature.flags.begin(), signature.flags.end());
  const auto add_variant = [&](bool chains_products, bool limits_by_pins) {
    Variant& variant = variants_.emplace_back(
        Variant{{{}, technology, spec.stages, chains_products, limits_by_pins}});
    const LoweredLayers layers =
        make_layers(variant.context, input_ports(variant.context.netlist, spec, signature.inputs));
    variant.description = layers.description;
    for (const Field& field : signature.outputs)
      variant.results.push_back(word_called(layers.outputs, field.name));
    for (const std::string& flag : signature.flags)
      variant.results.push_back(word_called(layers.flags, flag));
  };
  add_variant(false, false);
  if (!technology.uses_dsp || spec.parameterised() || !spec.clocked()) return;
  if (technology.dsp.has_adders) add_variant(true, false);
  if (spec.has_overflow() && spec.overflow != Overflow::wrap)
    add_variant(technology.dsp.has_adders, true);
}

Clocking CoreBuilder::clocking_at(int stages) const {
  Clocking clocking = clocking_;
  clocking.registers = stages - outer_stages_;
  return clocking;
}

int CoreBuilder::period_of(const Variant& variant, int stages) const {
  return shortest_period(variant.context, clocking_at(stages), variant.results);
}

// Without a clock, a variant may be a little slower than the first. One for a rate has no other to
// keep up with.
std::size_t CoreBuilder::variant_at(int stages) const {
  constexpr double tolerance = 1.1;
  if (variants_.size() == 1) return 0;
  const int first = period_of(variants_[0], stages);
  const double longest = clocking_.period ? std::max(*clocking_.period, first)
                         : has_structure_ ? unreachable_period - 1
                                          : tolerance * first;
  std::size_t choice = variants_.size() - 1;
  while (choice > 0 && period_of(variants_[choice], stages) > longest) --choice;
  return choice;
}

double CoreBuilder::reachable_clock(int stages) const {
  return variants_[0].context.technology.megahertz(period_of(variants_[0], stages));
}

// More stages never make a pipeline slower, so a binary search finds the fewest. A unit for a rate
// gets enough for the last variant that can meet the clock. Any other keeps the latency of the
// first.
int CoreBuilder::fewest_stages() const {
  const Variant& variant = variants_[has_structure_ ? variant_at(max_stages) : 0];
  int least = least_stages_;
  for (int most = max_stages; least < most;) {
    const int stages = std::min(std::midpoint(least, most), 2 * least);
    if (variant.context.technology.megahertz(period_of(variant, stages)) >= frequency_) {
      most = stages;
    } else {
      least = stages + 1;
    }
  }
  return least;
}

Unit CoreBuilder::build(int stages) {
  const Clocking clocking = clocking_at(stages);
  auto& [context, description, results] = variants_[variant_at(stages)];
  results = pipeline(context, clocking, std::move(results));
  Netlist& netlist = context.netlist;
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    netlist.append({cell::Output{ports_[i]},
                    {results[i]},
                    {},
                    top_scope,
                    clocking.registers,
                    "The results drive the ports."},
                   {});
  }
  Unit unit{{}, std::move(description)};
  unit.netlists.push_back({"The core", std::move(netlist), clocking.registers, clocking.outside});
  return unit;
}

}  // namespace quatrot
