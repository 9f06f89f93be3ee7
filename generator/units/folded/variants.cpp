#include "generator/units/folded/variants.hpp"

#include <algorithm>
#include <array>

#include "generator/passes/facts.hpp"
#include "generator/units/folded/clock.hpp"
#include "generator/units/folded/table.hpp"
#include "generator/units/layers.hpp"

namespace quatrot::folding {
namespace {

// The pipeliner does not see the load that the adders put on `step`, nor that of its own slices. So
// a unit may miss the period that was planned, and is then planned for these percentages of it.
constexpr std::array tighter_plans = {100, 95, 90, 80, 70};
// The fastest unit is planned for these percentages of the period that its adders need.
constexpr std::array fastest_plans = {90, 60};

}  // namespace

Variants::Variants(const Spec& spec, const Technology& technology, const Brief& brief)
    : brief_(brief),
      graph_(matrix_graph(spec, technology)),
      technology_(technology),
      plan_(plan_for(spec, graph_)),
      outside_(step_control_delays(technology.timing, spec.reset)),
      period_(target_period(spec, technology)) {
  for (const Constraints& constraints : constraints_for(brief.sharing)) {
    if (period_ || schedules_.empty())
      schedules_.push_back(schedule_graph(brief, graph_, constraints));
  }
}

// Lists those that the latency has room for, with the smallest first.
std::vector<ScheduledGraph> Variants::variants_at(int stages) const {
  std::vector<ScheduledGraph> variants;
  for (ScheduledGraph variant : schedules_) {
    variant.adders = technology_.adders;
    for (const bool registers_entries : {false, true}) {
      if (!variant.set_latency(stages, registers_entries)) continue;
      variants.push_back(variant);
      // No register can divide a sum that feeds its own adder, so only a faster adder helps there.
      if (variant.adders == AdderStyle::ripple)
        variants.emplace_back(variant).adders = AdderStyle::synthesised;
    }
  }
  return variants;
}

std::optional<ScheduledGraph> Variants::first_to_meet(int stages, int period) const {
  for (const ScheduledGraph& variant : variants_at(stages)) {
    if (fastest(variant, period).period <= period) return variant;
  }
  return std::nullopt;
}

Variants::Timed Variants::timed(const ScheduledGraph& variant,
                                const std::optional<SquarerPipeline>& squarers) const {
  Netlist netlist = fold(variant, plan_, technology_, outside_, squarers);
  const int period = period_of(netlist, technology_, outside_);
  return {std::move(netlist), period};
}

// Squarers are slow to build, so there is no unit if the adders alone exceed the `limit`.
Variants::Timed Variants::fastest(const ScheduledGraph& variant, int limit) const {
  const int adders = timed(variant, {}).period;
  Timed best;
  for (const int percent : fastest_plans) {
    if (adders > limit || best.period <= adders) break;
    Timed next = timed(variant, SquarerPipeline{adders * percent / 100});
    if (next.period < best.period) best = std::move(next);
  }
  return best;
}

Variants::Timed Variants::smallest(const ScheduledGraph& variant, int period) const {
  for (const bool registers_operands : {true, false}) {
    // The operands of five squarers are wider than the four components.
    if (registers_operands &&
        brief_.sharing.squarers > std::ssize(variant.units(TaskKind::component)))
      continue;
    for (const int percent : tighter_plans) {
      Timed next = timed(variant, SquarerPipeline{period * percent / 100, registers_operands});
      if (next.period <= period) return next;
    }
  }
  return fastest(variant, period);
}

int Variants::shortest_period(int stages) {
  if (periods_.contains(stages)) return periods_[stages];
  int period = INT_MAX;
  const std::vector<ScheduledGraph> variants = variants_at(stages);
  for (std::size_t i = variants.size(); i-- > 0;)
    period = std::min(period, fastest(variants[i], period).period);
  // The load on `step` differs a little between latencies, and must not make a second best clock.
  return periods_[stages] = stages == brief_.most_stages ? period : std::max(period, best_period());
}

int Variants::fewest_stages() {
  int stages = brief_.sharing.least_latency();
  while (period_ && !first_to_meet(stages, std::max(*period_, best_period()))) ++stages;
  return stages;
}

Unit Variants::build(int stages) {
  const auto unit_of = [&](const ScheduledGraph& variant, Timed made) {
    Unit unit{.netlists = {},
              .description = {.hardware = hardware_text(variant, graph_),
                              .accuracy = rounding_text(graph_, plan_),
                              .entry_error = error_bound(graph_, plan_)}};
    unit.netlists.push_back(
        {"The matrix", std::move(made.netlist), stages, outside_, schedule_table(variant)});
    return unit;
  };
  if (!period_) {
    const ScheduledGraph variant = variants_at(stages).at(0);
    return unit_of(variant, timed(variant, SquarerPipeline{}));
  }
  if (const auto variant = first_to_meet(stages, *period_))
    return unit_of(*variant, smallest(*variant, *period_));
  const int period = shortest_period(stages);
  const ScheduledGraph variant = first_to_meet(stages, period).value();
  return unit_of(variant, smallest(variant, period));
}

}  // namespace quatrot::folding
