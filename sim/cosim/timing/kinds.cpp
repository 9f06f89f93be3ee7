#include "sim/cosim/timing/kinds.hpp"

#include "sim/cosim/timing/pipelined.hpp"
#include "sim/cosim/timing/serial.hpp"
#include "sim/cosim/timing/stream_rules.hpp"

namespace quatrot::cosim {

namespace {

std::unique_ptr<TimingModel> model_of(const kind::Pipelined& /*kind*/, const Spec& spec) {
  return pipelined_timing(spec);
}

// The step in which a folded unit is ready is no promise, so only its rates are checked.
std::unique_ptr<TimingModel> model_of(const kind::Folded& kind, const Spec& spec) {
  return std::make_unique<StreamRules>(kind.rates, spec.reset);
}

std::unique_ptr<TimingModel> model_of(const kind::KeptMatrix& kind, const Spec& spec) {
  return std::make_unique<StreamRules>(kind.rates, spec.reset);
}

std::unique_ptr<TimingModel> model_of(const kind::Serial& kind, const Spec& spec) {
  return std::make_unique<SerialTiming>(kind, spec.reset);
}

}  // namespace

std::unique_ptr<TimingModel> timing_model_for(const Spec& spec) {
  return std::visit([&](const auto& kind) { return model_of(kind, spec); }, kind_of(spec));
}

}  // namespace quatrot::cosim
