#include "sim/cosim/timing/kinds.hpp"

#include <algorithm>
#include <climits>

#include "sim/cosim/timing/exact.hpp"
#include "sim/cosim/timing/pipelined.hpp"
#include "sim/cosim/timing/stream_rules.hpp"

namespace quatrot::cosim {

namespace {

std::unique_ptr<TimingModel> model_of(const kind::Pipelined& kind, const Spec& spec,
                                      const Promises& /*promises*/) {
  if (spec.interface == Interface::axis && !kind.has_skid_buffer)
    return std::make_unique<ExactTiming>(handshakes_of(spec), spec.reset);
  return pipelined_timing(spec);
}

// Without a structure, the step in which a folded unit is ready is no promise, so only its rates
// are checked.
std::unique_ptr<TimingModel> model_of(const kind::Folded& kind, const Spec& spec,
                                      const Promises& /*promises*/) {
  if (spec.structure.empty()) return std::make_unique<StreamRules>(kind.rates, spec.reset);
  return std::make_unique<ExactTiming>(handshakes_of(spec), spec.reset);
}

std::unique_ptr<TimingModel> model_of(const kind::KeptMatrix& kind, const Spec& spec,
                                      const Promises& promises) {
  Rates rates = kind.rates;
  rates.new_q_stall = std::min(rates.new_q_stall, promises.new_q_stall.value_or(INT_MAX));
  if (spec.structure.empty() || !promises.new_q_stall)
    return std::make_unique<StreamRules>(rates, spec.reset);
  return std::make_unique<ExactTiming>(handshakes_of(spec, rates.new_q_stall), spec.reset);
}

std::unique_ptr<TimingModel> model_of(const kind::Loop& /*kind*/, const Spec& spec,
                                      const Promises& /*promises*/) {
  return std::make_unique<ExactTiming>(handshakes_of(spec), spec.reset);
}

std::unique_ptr<TimingModel> model_of(const kind::Chained& /*kind*/, const Spec& spec,
                                      const Promises& /*promises*/) {
  return std::make_unique<ExactTiming>(handshakes_of(spec), spec.reset);
}

}  // namespace

std::unique_ptr<TimingModel> timing_model_for(const Spec& spec, const Promises& promises) {
  return std::visit([&](const auto& kind) { return model_of(kind, spec, promises); },
                    kind_of(spec));
}

}  // namespace quatrot::cosim
