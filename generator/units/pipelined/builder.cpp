#include "generator/units/pipelined/builder.hpp"

#include "generator/units/pipelined/clock.hpp"
#include "generator/units/pipelined/core.hpp"

namespace quatrot {

namespace {

class PipelinedBuilder : public UnitBuilder {
 public:
  PipelinedBuilder(const kind::Pipelined& kind, const Spec& spec, const Technology& technology)
      : core_(spec, technology, kind.core, signature_of(spec), interface_delays(spec, technology),
              [&](BuildContext& context, const NamedWords& inputs) {
                LoweredLayers matrix = lower_matrix(context, spec, inputs);
                if (!spec.rotates()) return matrix;
                return lower_rotation(context, spec, inputs, std::move(matrix));
              }) {}

  double reachable_clock(int stages) override { return core_.reachable_clock(stages); }
  int fewest_stages() override { return core_.fewest_stages(); }
  Unit build(int stages) override { return core_.build(stages); }

 private:
  CoreBuilder core_;
};

}  // namespace

std::unique_ptr<UnitBuilder> builder_of(const kind::Pipelined& kind, const Spec& spec,
                                        const Technology& technology) {
  return std::make_unique<PipelinedBuilder>(kind, spec, technology);
}

}  // namespace quatrot
