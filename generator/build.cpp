#include "generator/build.hpp"

#include <fmt/format.h>

#include "generator/ir/check.hpp"
#include "generator/passes/register_chains.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/resolve.hpp"
#include "generator/structures.hpp"
#include "generator/units/chained/builder.hpp"
#include "generator/units/folded/builder.hpp"
#include "generator/units/kept_matrix/builder.hpp"
#include "generator/units/loop/builder.hpp"
#include "generator/units/pipelined/builder.hpp"
#include "quatrot/error.hpp"

namespace quatrot {

namespace {

void check_clock(UnitBuilder& builder, const Spec& spec) {
  if (spec.frequency == 0) return;
  const double reached = builder.reachable_clock(spec.stages);
  if (reached >= spec.frequency) return;
  const double best = builder.reachable_clock(max_stages);
  std::string reason = fmt::format("--frequency {} cannot be met", option_text(spec, "frequency"));
  if (best > reached)
    reason += fmt::format(" with --stages {}, which reaches an estimated {} MHz", spec.stages,
                          rounded_clock(reached));
  throw Error(best >= spec.frequency
                  ? fmt::format("{}; it needs --stages {}", reason, builder.fewest_stages())
                  : fmt::format("{}; the best for this unit is {} MHz. That is an estimate, and "
                                "quatrot tune measures the clock",
                                reason, rounded_clock(best)));
}

// This is what the units of all kinds go through once they have their registers.
Unit finished(UnitBuilder& builder, const Spec& spec) {
  Unit unit = builder.build(spec.stages);
  for (ClockedNetlist& part : unit.netlists) {
    check(part.netlist);
    if (technology_for(spec).has_shift_registers()) break_register_chains(part.netlist);
  }
  return unit;
}

// The search starts from the deepest unit, whose clock is the best that there is.
std::pair<Spec, std::unique_ptr<UnitBuilder>> search_latency(const Options& given) {
  const Options options = with_structure(given);
  const bool is_open = options.frequency.value_or(0) != 0 && !options.stages;
  const Spec deepest = is_open ? resolve_at(options, max_stages) : resolve(options);
  auto builder = builder_for(deepest);
  check_clock(*builder, deepest);
  return {is_open ? resolve_at(options, builder->fewest_stages()) : deepest, std::move(builder)};
}

}  // namespace

std::unique_ptr<UnitBuilder> builder_for(const Spec& spec, const Technology& technology) {
  return std::visit([&](const auto& kind) { return builder_of(kind, spec, technology); },
                    kind_of(spec));
}

std::unique_ptr<UnitBuilder> builder_for(const Spec& spec) {
  Technology technology = technology_for(spec);
  auto whole = builder_for(spec, technology);
  // Cells in parts take more registers, so they are used only where whole ones limit the clock.
  constexpr double least_gain = 1.1;
  const bool has_clock = spec.frequency > 0;
  const bool asks_for_speed = has_clock || (spec.given.stages && spec.clocks_per_q() == 1);
  if (!asks_for_speed || !technology.has_luts || !(spec.dsp || spec.has_invalid())) return whole;
  const int stages = spec.given.stages.value_or(max_stages);
  const double clock = whole->reachable_clock(stages);
  if (has_clock && clock >= spec.frequency) return whole;
  technology.splits_cells = true;
  auto split = builder_for(spec, technology);
  return std::move(split->reachable_clock(stages) > clock * (has_clock ? 1 : least_gain) ? split
                                                                                         : whole);
}

Unit build_unit(const Spec& spec) { return finished(*builder_for(spec), spec); }

Unit build_for_clock(const Spec& spec) {
  const auto builder = builder_for(spec);
  check_clock(*builder, spec);
  return finished(*builder, spec);
}

Spec settle_latency(const Options& options) { return search_latency(options).first; }

std::pair<Spec, Unit> settle_and_build(const Options& options) {
  const auto [spec, builder] = search_latency(options);
  return {spec, finished(*builder, spec)};
}

}  // namespace quatrot
