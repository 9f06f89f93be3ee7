#include "sim/cosim/timing/serial.hpp"

namespace quatrot::cosim {

std::string SerialTiming::check(const Handshake& now) {
  const bool is_cleared = now.reset && resets_at_once_;
  std::string fault;
  if (was_reset_ || is_cleared) {
    fault = compare("s_axis_tready", ready() && !is_cleared, now.s_ready);
    if (fault.empty()) fault = compare("m_axis_tvalid", valid() && !is_cleared, now.m_valid);
  }
  state_ = now.reset ? State{} : next_state(now);
  was_reset_ |= now.reset;
  return fault;
}

SerialTiming::State SerialTiming::next_state(const Handshake& now) const {
  const bool ends = is_finishing();
  const bool starts =
      !state_.valid && (kind_.has_input_register ? state_.register_is_full : now.s_valid);
  const bool is_full =
      (now.s_valid && state_.register_is_open) || (state_.register_is_full && !ends);
  return {.step = ends ? 0 : state_.step + int{state_.step > 0 || starts},
          .valid = ends || (state_.valid && !now.m_ready),
          .register_is_full = is_full,
          .register_is_open = !is_full};
}

}  // namespace quatrot::cosim
