#include "generator/units/loop/builder.hpp"

#include <fmt/format.h>

#include "generator/arch/rotation.hpp"
#include "generator/normalize/normalize.hpp"
#include "generator/passes/facts.hpp"
#include "generator/units/layers.hpp"
#include "generator/units/loop/clock.hpp"
#include "generator/units/loop/multiplier.hpp"
#include "generator/units/loop/rounding.hpp"
#include "generator/units/loop/widths.hpp"
#include "generator/units/pipelined/clock.hpp"

namespace quatrot {

namespace {

std::string multipliers_text(const Spec& spec, const kind::Loop& loop) {
  const LoopWidths widths(spec, loop);
  const int count = loop.shape.multipliers;
  const char* const number = count == 1 ? "one" : count == 3 ? "three" : "nine";
  const char* const plural = count == 1 ? "" : "s";
  if (multiplier_style(spec, loop) == MultiplierStyle::single_bit)
    return fmt::format("{} adder{}, with no squarer and no multiplier", number, plural);
  return fmt::format("{} multiplier{} of {} x {} bits", number, plural, widths.factor.count(),
                     widths.digit.count());
}

std::string dividers_text(int dividers) {
  if (dividers <= 1) return " A further adder divides each entry by |q|^2.";
  return fmt::format(" {} further adders take turns to divide each entry by |q|^2.", dividers);
}

std::string hardware_text(const Spec& spec, const kind::Loop& loop) {
  static constexpr std::array jobs = {"The matrix comes", "The matrix and the dot products come",
                                      "The dot products come"};
  std::size_t products = 0;
  for (const Sum& sum : program_of(spec, loop.job, loop.shape))
    products += 3 * (sum.is_dot() ? 3 : sum.terms.size());
  const bool divides = spec.has_invalid() && loop.job != LoopJob::dots;
  return fmt::format("{} from {} {} products on {}.{}", jobs.at(static_cast<std::size_t>(loop.job)),
                     loop.is_cascade() ? "a pipeline that forms" : "a loop that forms",
                     products + (divides ? 4 : 0), multipliers_text(spec, loop),
                     divides ? dividers_text(loop.shape.dividers) : "");
}

// A loop leaves out no column, so it rounds as the plans for whole products say.
Description describe(const Spec& spec, const kind::Loop& loop, const Technology& technology) {
  Description description{.hardware = hardware_text(spec, loop), .accuracy = ""};
  if (loop.job == LoopJob::dots) return description;
  if (spec.has_invalid()) {
    description.entry_error = 0.5;
    description.accuracy = normalize::accuracy_text(description.entry_error);
  } else {
    const Graph matrix = matrix_graph(spec, technology);
    const Plan plan = plan_for(spec, matrix);
    description.entry_error = error_bound(matrix, plan);
    description.accuracy = rounding_text(matrix, plan);
  }
  if (spec.rotates()) description.vector_accuracy = whole_dots_text(spec, description.entry_error);
  return description;
}

class LoopBuilder : public UnitBuilder {
 public:
  LoopBuilder(const kind::Loop& loop, Spec spec, const Technology& technology)
      : loop_(loop), spec_(std::move(spec)), technology_(technology) {}

  double reachable_clock(int /*stages*/) override {
    return technology_.megahertz(LoopTimer(spec_, technology_).period(loop_));
  }

  int fewest_stages() override { return loop_.rates.latency; }

  Unit build(int /*stages*/) override {
    Unit unit{{}, describe(spec_, loop_, technology_)};
    const bool has_cells = multiplier_style(spec_, loop_) == MultiplierStyle::cells;
    if (spec_.dsp && !has_cells)
      unit.written_products.assign(
          static_cast<std::size_t>(loop_.shape.multipliers),
          {LoopWidths(spec_, loop_).factor.count(), digit_bits_with_carry(spec_, loop_)});
    if (has_cells) {
      unit.netlists.push_back(fixed_multiplier(spec_, loop_, technology_));
      unit.netlists.back().instances = loop_.shape.multipliers;
    }
    BuildContext context{{}, technology_, loop_.rates.latency};
    lower_loop_rounding(context, spec_, loop_);
    unit.netlists.push_back({"The rounding", std::move(context.netlist),
                             int{loop_.shape.limits_by_pins}, skid_buffer_delays(technology_)});
    return unit;
  }

 private:
  kind::Loop loop_;
  Spec spec_;
  Technology technology_;
};

}  // namespace

std::unique_ptr<UnitBuilder> builder_of(const kind::Loop& kind, const Spec& spec,
                                        const Technology& technology) {
  return std::make_unique<LoopBuilder>(kind, spec, technology);
}

std::string whole_dots_text(const Spec& spec, double entry_error) {
  const Graph graph = rotation_graph(spec.translate);
  return vector_error_text(spec, graph, rotation_plan(spec, graph), entry_error);
}

}  // namespace quatrot
