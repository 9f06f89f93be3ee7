#include "quatrot/generate.hpp"

#include <fmt/format.h>

#include "generator/build.hpp"
#include "generator/spec/options.hpp"
#include "generator/verilog/file.hpp"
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

std::pair<Spec, UnitBuilder> settle_latency(const Options& options) {
  const bool is_open =
      options.frequency.value_or(0) != 0 && !options.stages && !options.serial.value_or(false);
  Options deepest = options;
  if (is_open) deepest.stages = max_stages;
  Spec spec = resolve(deepest);
  UnitBuilder builder(spec);
  check_clock(builder, spec);
  if (is_open) spec.stages = builder.fewest_stages();
  spec.given = options;
  return {spec, std::move(builder)};
}

}  // namespace

Spec settle(const Options& options) {
  return options.frequency.value_or(0) == 0 ? resolve(options) : settle_latency(options).first;
}

std::pair<Spec, Unit> settle_and_build(const Options& options) {
  auto [spec, builder] = settle_latency(options);
  return {spec, std::move(builder).build(spec.stages)};
}

std::string generate(const Spec& spec) {
  UnitBuilder builder(spec);
  check_clock(builder, spec);
  return write_file_text(spec, std::move(builder).build(spec.stages));
}

}  // namespace quatrot
