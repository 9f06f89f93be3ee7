#include "measure/tune/candidates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generator/build.hpp"
#include "generator/spec/kind.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/rate.hpp"
#include "generator/spec/resolve.hpp"
#include "generator/structures.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "support/files.hpp"

namespace quatrot::tune {
namespace {

// The planned clocks of one latency lie this far apart, which is less than the noise of a flow.
constexpr double clock_step = 1.01;
// One register can at most double the clock, so a plan this much slower leaves it free to go to the
// cheapest place.
constexpr double slowest_plan = 2.5;

// For each planned clock, so many of the smallest structures are candidates.
constexpr std::size_t neighbours = 4;
constexpr double structure_clock_step = 1.05;

std::vector<Candidate> latencies_for(Options options) {
  const std::optional<int> fixed_stages = options.stages;
  if (!has_free_latency(options) || (fixed_stages && !has_delay_model(options))) {
    // There is nothing to plan. The cells' delays were only for planning.
    if (options.target == Target::asic) options.delays.reset();
    resolve(options);
    return {{options, 1}};
  }
  options.stages = fixed_stages.value_or(max_stages);
  if (has_delay_model(options)) options.frequency = max_frequency;
  const Spec spec = resolve(options);

  const auto builder = builder_for(spec);
  const int least = std::max(1, rates_of(spec).least_latency);
  std::vector<Candidate> candidates;
  double reached = builder->reachable_clock(least) / slowest_plan;
  const double fastest = builder->reachable_clock(spec.stages);
  for (int stages = fixed_stages.value_or(least); reached < fastest; ++stages) {
    const double best = builder->reachable_clock(stages);
    options.stages = stages;
    double planned = best;
    while (planned > reached) {
      if (options.frequency) options.frequency = std::max(1.0, rounded_clock(planned));
      candidates.push_back({options, planned});
      if (!options.frequency) break;
      planned /= clock_step;
    }
    reached = std::max(reached, best);
  }
  std::ranges::sort(candidates, {}, &Candidate::planned_mhz);
  return candidates;
}

std::vector<Candidate> structures_for(const Options& options) {
  StructureSearch search(options);
  std::vector<Candidate> candidates;
  std::set<std::string> listed;
  for (double planned = 1;;) {
    const auto found = search.smallest(planned, neighbours);
    if (found.empty()) break;
    double reached = found[0].megahertz;
    for (auto [unit, megahertz, size] : found) {
      unit.frequency.reset();
      if (!has_free_latency(unit)) {
        if (has_delay_model(unit)) unit.frequency = rounded_clock(megahertz);
        if (listed.insert(unit.structure.value()).second)
          candidates.push_back({unit, megahertz, size});
      } else if (size == found[0].size && listed.insert(unit.structure.value()).second) {
        for (Candidate& candidate : latencies_for(unit)) {
          reached = std::max(reached, candidate.planned_mhz);
          candidates.push_back({std::move(candidate.options), candidate.planned_mhz, size});
        }
      }
    }
    planned = reached * structure_clock_step;
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::planned_size);
  return candidates;
}

}  // namespace

std::vector<Candidate> candidates_for(Options options) {
  if (options.stages == 0) throw Error("--stages 0 has no clock, so there is nothing to tune");
  options.registered = options.registered.value_or(Register::outputs);
  options.frequency.reset();
  return has_open_structure(options) ? structures_for(options) : latencies_for(options);
}

std::string digest_of(const Candidate& candidate) {
  const std::string verilog = generate(resolve(candidate.options));
  return content_hash(verilog.substr(verilog.find("\n\n")));
}

std::string choices_text(const Candidate& candidate) {
  const Options& options = candidate.options;
  const std::string structure = options.structure ? "--structure " + *options.structure : "";
  if (!has_free_latency(options)) return structure.empty() ? "--serial" : structure;
  return fmt::format("{}{}--stages {}{}", structure, structure.empty() ? "" : " ",
                     options.stages.value(),
                     options.frequency ? fmt::format(" --frequency {}", *options.frequency) : "");
}

}  // namespace quatrot::tune
