#include "quatrot/generate.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "generator/build.hpp"
#include "generator/spec/latency.hpp"
#include "generator/spec/options.hpp"
#include "generator/verilog/file.hpp"
#include "quatrot/error.hpp"

namespace quatrot {
namespace {

// Of a unit that meets its clock with the stages that it has. More stages are never slower.
int fewest_stages(Spec spec) {
  int least = std::max(1, least_stages(spec));
  for (int most = spec.stages; least < most;) {
    spec.stages = std::min(std::midpoint(least, most), 2 * least);
    if (reachable_clock(spec) >= spec.frequency) {
      most = spec.stages;
    } else {
      least = spec.stages + 1;
    }
  }
  return least;
}

void check_clock(const Spec& spec) {
  if (spec.frequency == 0) return;
  const double reached = reachable_clock(spec);
  if (reached >= spec.frequency) return;
  Spec deepest = spec;
  deepest.stages = max_stages;
  const double best = spec.stages == max_stages ? reached : reachable_clock(deepest);
  const auto rounded = [](double megahertz) { return std::floor(10 * megahertz) / 10; };
  std::string reason = fmt::format("--frequency {} cannot be met", option_text(spec, "frequency"));
  if (best > reached)
    reason += fmt::format(" with --stages {}, which reach {} MHz", spec.stages, rounded(reached));
  throw Error(best >= spec.frequency
                  ? fmt::format("{}; it needs --stages {}", reason, fewest_stages(deepest))
                  : fmt::format("{}; the best for this unit is {} MHz", reason, rounded(best)));
}

}  // namespace

Spec settle(const Options& options) {
  const bool is_open = options.frequency.value_or(0) != 0 && !options.stages;
  Options deepest = options;
  if (is_open) deepest.stages = max_stages;
  Spec spec = resolve(deepest);
  check_clock(spec);
  if (is_open) spec.stages = fewest_stages(spec);
  spec.given = options;
  return spec;
}

std::string generate(const Spec& spec) {
  check_clock(spec);
  return write_file_text(spec, build_unit(spec));
}

}  // namespace quatrot
