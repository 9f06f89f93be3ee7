#include "generator/units/serial/builder.hpp"

#include "generator/arch/rotation.hpp"
#include "generator/normalize/normalize.hpp"
#include "generator/passes/facts.hpp"
#include "generator/units/layers.hpp"
#include "generator/units/pipelined/clock.hpp"
#include "generator/units/serial/clock.hpp"
#include "generator/units/serial/rounding.hpp"

namespace quatrot {

namespace {

// A serial unit leaves out no column, so it rounds as the plans for a whole product say.
Description serial_description(const Spec& spec, const Technology& technology) {
  const Graph matrix = matrix_graph(spec, technology);
  const Plan plan = plan_for(spec, matrix);
  Description description{
      .hardware = "One adder does all the work, with no squarer and no multiplier.",
      .accuracy = rounding_text(matrix, plan),
      .entry_error = error_bound(matrix, plan)};
  if (spec.input == Input::normalize) {
    description.entry_error = 0.5;
    description.hardware = "One adder forms the sums, and a second divides them by |q|^2.";
    description.accuracy = normalize::accuracy_text(description.entry_error);
  }
  if (spec.rotates()) {
    const Graph graph = rotation_graph();
    description.vector_accuracy =
        vector_error_text(spec, graph, rotation_plan(spec, graph), description.entry_error);
  }
  return description;
}

class SerialBuilder : public UnitBuilder {
 public:
  SerialBuilder(const kind::Serial& kind, Spec spec, const Technology& technology)
      : latency_(kind.rates.latency), spec_(std::move(spec)), technology_(technology) {}

  double reachable_clock(int /*stages*/) override {
    return technology_.megahertz(serial_period(spec_, technology_));
  }

  int fewest_stages() override { return latency_; }

  Unit build(int /*stages*/) override {
    BuildContext context{{}, technology_, latency_};
    lower_serial_rounding(context, spec_);
    return {{{"The rounding", std::move(context.netlist), 0, skid_buffer_delays(technology_)}},
            serial_description(spec_, technology_)};
  }

 private:
  int latency_;
  Spec spec_;
  Technology technology_;
};

}  // namespace

std::unique_ptr<UnitBuilder> builder_of(const kind::Serial& kind, const Spec& spec,
                                        const Technology& technology) {
  return std::make_unique<SerialBuilder>(kind, spec, technology);
}

}  // namespace quatrot
