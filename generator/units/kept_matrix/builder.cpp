#include "generator/units/kept_matrix/builder.hpp"

#include <algorithm>

#include "generator/units/folded/variants.hpp"
#include "generator/units/kept_matrix/clock.hpp"
#include "generator/units/pipelined/core.hpp"

namespace quatrot {

namespace {

class KeptMatrixBuilder : public UnitBuilder {
 public:
  KeptMatrixBuilder(const kind::KeptMatrix& kind, const Spec& spec, const Technology& technology)
      : technology_(technology),
        variants_(spec, technology,
                  {.sharing = kind.sharing,
                   .most_stages = kind::KeptMatrix::max_matrix_latency,
                   .is_q_held = true}),
        matrix_(variants_.build(variants_.fewest_stages())),
        core_(spec, technology, kind.core, dot_signature(spec),
              kept_intake_delays(spec, technology),
              [&](BuildContext& context, const NamedWords& inputs) {
                const NamedWord overflow{"overflow", word_called(inputs, "matrix_overflow")};
                return lower_rotation(context, spec, inputs, {{}, {overflow}, matrix_.description});
              }) {}

  double reachable_clock(int stages) override {
    return std::min(core_.reachable_clock(stages), technology_.megahertz(variants_.best_period()));
  }

  int fewest_stages() override { return core_.fewest_stages(); }

  Unit build(int stages) override {
    Unit unit = core_.build(stages);
    unit.netlists.insert(unit.netlists.begin(), std::move(matrix_.netlists.front()));
    unit.netlists.front().title = "The kept matrix";
    unit.netlists.back().title = "The dot products";
    return unit;
  }

 private:
  Technology technology_;
  folding::Variants variants_;
  Unit matrix_;
  CoreBuilder core_;
};

}  // namespace

std::unique_ptr<UnitBuilder> builder_of(const kind::KeptMatrix& kind, const Spec& spec,
                                        const Technology& technology) {
  return std::make_unique<KeptMatrixBuilder>(kind, spec, technology);
}

}  // namespace quatrot
