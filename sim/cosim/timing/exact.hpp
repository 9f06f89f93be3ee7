// A unit whose structure fixes its handshakes is held to them in every cycle, by the public model
// of quatrot/timing.hpp.
#pragma once

#include <memory>
#include <string>

#include "quatrot/timing.hpp"
#include "sim/cosim/timing/model.hpp"

namespace quatrot::cosim {

class ExactTiming : public TimingModel {
 public:
  ExactTiming(std::unique_ptr<Handshakes> model, Reset reset)
      : model_(std::move(model)), resets_at_once_(reset == Reset::async_low) {}

  std::string check(const Handshake& now) override;
  void pulse_reset() override { model_->reset(); }
  [[nodiscard]] bool is_finishing() const override { return model_->s_axis_tready({}); }

 private:
  std::unique_ptr<Handshakes> model_;
  bool resets_at_once_;
  bool was_reset_ = false;
};

}  // namespace quatrot::cosim
