// A serial unit's handshakes follow from its loop, so they are known in every cycle.
#pragma once

#include <string>

#include "sim/cosim/timing/model.hpp"

namespace quatrot::cosim {

class SerialTiming : public TimingModel {
 public:
  SerialTiming(const kind::Serial& kind, Reset reset)
      : kind_(kind), resets_at_once_(reset == Reset::async_low) {}

  std::string check(const Handshake& now) override;
  void pulse_reset() override { state_ = {}; }
  [[nodiscard]] bool is_finishing() const override { return state_.step == kind_.loop_clocks; }

  /// These return s_axis_tready and m_axis_tvalid, unless a reset acts at once.
  [[nodiscard]] bool ready() const {
    return kind_.has_input_register ? state_.register_is_open : is_finishing();
  }
  [[nodiscard]] bool valid() const { return state_.valid; }

 private:
  // A reset restores these values.
  struct State {
    int step = 0;  // This counts the clocks since the sample started, and is 0 while idle.
    bool valid = false;
    bool register_is_full = false;
    bool register_is_open = false;
  };

  [[nodiscard]] State next_state(const Handshake& now) const;

  kind::Serial kind_;
  bool resets_at_once_;
  bool was_reset_ = false;
  State state_;
};

}  // namespace quatrot::cosim
