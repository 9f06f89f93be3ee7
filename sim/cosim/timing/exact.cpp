#include "sim/cosim/timing/exact.hpp"

namespace quatrot::cosim {

std::string ExactTiming::check(const Handshake& now) {
  const bool is_cleared = now.reset && resets_at_once_;
  if (is_cleared) model_->reset();
  const StreamControls controls{now.s_valid, now.m_ready, now.q};
  std::string fault;
  if (was_reset_ || is_cleared) {
    fault = compare("s_axis_tready", model_->s_axis_tready(controls), now.s_ready);
    if (fault.empty()) fault = compare("m_axis_tvalid", model_->m_axis_tvalid(), now.m_valid);
  }
  model_->clock(controls);
  if (now.reset) model_->reset();
  was_reset_ |= now.reset;
  return fault;
}

}  // namespace quatrot::cosim
