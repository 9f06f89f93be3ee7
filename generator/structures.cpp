#include "generator/structures.hpp"

#include <fmt/format.h>

#include <cmath>

#include "generator/build.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/rate.hpp"
#include "generator/spec/resolve.hpp"
#include "generator/units/chained/clock.hpp"
#include "quatrot/error.hpp"

namespace quatrot {
namespace {

// The choice without a clock has the right formats and the right ports.
Spec formats_of(Options options) {
  const CellDelays delays = options.delays.value_or(CellDelays{});
  if (options.frequency.value_or(0) > 0) {
    check_clock_options(options);
    options.registered = options.registered.value_or(Register::outputs);
  }
  options.frequency.reset();
  options.delays.reset();
  Spec spec = resolve(options);
  spec.delays = delays;
  spec.arch = options.arch.value_or(Arch::direct);
  return spec;
}

}  // namespace

StructureSearch::StructureSearch(const Options& options)
    : options_(options),
      formats_(formats_of(options)),
      ranked_(ranked_structures(options, formats_)),
      timer_(formats_, technology_for(formats_)) {}

double StructureSearch::loops_clock(const Structure& structure) {
  const Technology& technology = timer_.technology();
  const auto clock_of = [&](auto& known, const auto& key, const auto& make_loop) {
    const auto [place, is_new] = known.try_emplace(key);
    if (is_new) place->second = technology.megahertz(timer_.period(make_loop()));
    return place->second;
  };
  const bool is_chained = structure.vector_loop.has_value();
  double clock = INFINITY;
  if (const auto& shape = structure.matrix_loop)
    clock = clock_of(matrix_loops_, std::pair(is_chained, *shape),
                     [&] { return matrix_loop_of(formats_, *shape, is_chained); });
  if (const auto& shape = structure.vector_loop)
    clock = std::min(
        clock, clock_of(vector_loops_, *shape, [&] { return vector_loop_of(formats_, *shape); }));
  if (!is_chained) return clock;
  return std::min(clock,
                  technology.megahertz(link_period(formats_, technology, structure.keeps_matrix)));
}

UnitBuilder& StructureSearch::squarers_of(const Structure& structure, double megahertz) {
  const bool is_chained = structure.vector_loop.has_value();
  std::unique_ptr<UnitBuilder>& builder = squarers_[{is_chained, structure.squarers, megahertz}];
  if (builder) return *builder;
  Spec unit = formats_;
  unit.structure = structure_text({.squarers = structure.squarers, .is_bare = structure.is_bare});
  unit.squarers = structure.squarers;
  unit.arch = options_.arch.value_or(usual_arch(unit, structure));
  unit.frequency = megahertz;
  unit.stages = options_.stages.value_or(max_stages);
  if (is_chained)
    unit = matrix_unit_of(unit, {.squarers = structure.squarers,
                                 .is_bare = structure.is_bare,
                                 .matrix_stages = max_stages});
  builder = builder_for(unit);
  return *builder;
}

std::optional<StructureSearch::Found> StructureSearch::fitted(RankedStructure ranked,
                                                              double megahertz) {
  Structure& structure = ranked.structure;
  Found found{options_, loops_clock(structure), ranked.size};
  if (found.megahertz < megahertz) return std::nullopt;
  if (!structure.matrix_loop) {
    UnitBuilder& squarers = squarers_of(structure, megahertz);
    const bool is_fixed = options_.stages && !structure.keeps_matrix;
    const int given = structure.vector_loop ? structure.matrix_stages : options_.stages.value_or(0);
    if (squarers.reachable_clock(is_fixed ? given : max_stages) < megahertz) return std::nullopt;
    if (structure.vector_loop && !is_fixed) {
      structure.matrix_stages = squarers.fewest_stages();
      const Rates matrix = rates_of(matrix_unit_of(formats_, structure));
      const Rates rates =
          chained_rates(structure, matrix, vector_loop_of(formats_, *structure.vector_loop));
      if (rates.clocks_per_q() > formats_.allowed_clocks_per_q) return std::nullopt;
    }
    found.megahertz = megahertz;
  }
  found.options.structure = structure_text(structure);
  found.options.frequency = megahertz;
  return found;
}

std::vector<StructureSearch::Found> StructureSearch::smallest(double megahertz, std::size_t count) {
  std::vector<Found> found;
  for (auto next = ranked_.begin(); next != ranked_.end() && found.size() < count; ++next) {
    if (auto unit = fitted(*next, megahertz)) found.push_back(std::move(*unit));
  }
  return found;
}

double StructureSearch::best_clock() {
  double best = 0;
  for (const auto& [structure, size] : ranked_) {
    double clock = loops_clock(structure);
    if (clock <= best || (structure.vector_loop && !structure.matrix_loop)) continue;
    if (!structure.matrix_loop)
      clock = squarers_of(structure, options_.frequency.value_or(max_frequency))
                  .reachable_clock(options_.stages.value_or(max_stages));
    best = std::max(best, clock);
  }
  return best;
}

Options with_structure(const Options& options) {
  if (!has_open_structure(options) || options.frequency.value_or(0) == 0) return options;
  StructureSearch search(options);
  const auto found = search.smallest(*options.frequency);
  if (!found.empty()) return found[0].options;
  throw Error(fmt::format(
      "--frequency {} cannot be met; the best at this rate is {} MHz. That is an estimate, and "
      "quatrot tune measures the clock",
      *options.frequency, rounded_clock(search.best_clock())));
}

}  // namespace quatrot
