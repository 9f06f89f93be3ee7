// An AXI-Stream unit must keep the protocol, its latency and its rate.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "quatrot/model.hpp"
#include "sim/cosim/timing/model.hpp"

namespace quatrot::cosim {

/// An AXI-Stream unit must obey these rules, whatever its own timing of s_axis_tready. A loop
/// works on a sample before it accepts it, so it is held to `ExactTiming` instead.
class StreamRules : public TimingModel {
 public:
  StreamRules(const Rates& rates, Reset reset);

  std::string check(const Handshake& now) override;
  void pulse_reset() override { check({.reset = true}); }

 private:
  [[nodiscard]] const char* output_fault(const Handshake& now) const;
  [[nodiscard]] const char* input_fault(const Handshake& now) const;
  /// A new q stalls the input whether or not another sample is on offer.
  [[nodiscard]] bool is_waiting(const Handshake& now) const {
    return !now.s_ready && (now.s_valid || new_q_stall_ > 0);
  }
  void advance(const Handshake& now);

  std::uint64_t latency_;
  std::uint64_t interval_;  // The next sample must be taken within so many clocks of the last.
  std::uint64_t longest_wait_;
  std::uint64_t new_q_stall_;
  bool resets_at_once_;

  Handshake before_;
  bool was_reset_ = false;
  bool unstalled_ = true;  // No result has waited since the unit was last empty.
  std::uint64_t cycle_ = 0;
  std::deque<std::uint64_t> accepted_at_;
  std::uint64_t input_wait_ = 0;
  std::uint64_t output_wait_ = 0;
  std::optional<Quaternion> kept_q_;
};

}  // namespace quatrot::cosim
