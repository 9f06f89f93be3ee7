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
    : context_{{}, technology, spec.stages},
      clocking_{core.stages, core.registers_inputs, core.registers_outputs,
                target_period(spec, technology), outside},
      outer_stages_(spec.stages - core.stages),
      least_stages_(std::max(1, rates_of(spec).least_latency)),
      frequency_(spec.frequency) {
  const LoweredLayers layers =
      make_layers(context_, input_ports(context_.netlist, spec, signature.inputs));
  description_ = layers.description;
  for (const auto& [name, bits] : layers.outputs) {
    ports_.push_back(name);
    results_.push_back(bits);
  }
  for (const std::string& flag : signature.flags) {
    ports_.push_back(flag);
    results_.push_back(word_called(layers.flags, flag));
  }
}

Clocking CoreBuilder::clocking_at(int stages) const {
  Clocking clocking = clocking_;
  clocking.registers = stages - outer_stages_;
  return clocking;
}

double CoreBuilder::reachable_clock(int stages) const {
  return context_.technology.megahertz(shortest_period(context_, clocking_at(stages), results_));
}

// More stages never make a pipeline slower, so a binary search finds the fewest.
int CoreBuilder::fewest_stages() const {
  int least = least_stages_;
  for (int most = max_stages; least < most;) {
    const int stages = std::min(std::midpoint(least, most), 2 * least);
    if (reachable_clock(stages) >= frequency_) {
      most = stages;
    } else {
      least = stages + 1;
    }
  }
  return least;
}

Unit CoreBuilder::build(int stages) {
  const Clocking clocking = clocking_at(stages);
  results_ = pipeline(context_, clocking, std::move(results_));
  Netlist& netlist = context_.netlist;
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    netlist.append({cell::Output{ports_[i]},
                    {results_[i]},
                    {},
                    top_scope,
                    clocking.registers,
                    "The results drive the ports."},
                   {});
  }
  Unit unit{{}, std::move(description_)};
  unit.netlists.push_back({"The core", std::move(netlist), clocking.registers, clocking.outside});
  return unit;
}

}  // namespace quatrot
