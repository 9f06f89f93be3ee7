#include "sim/cosim/timing/stream_rules.hpp"

#include <utility>

namespace quatrot::cosim {

StreamRules::StreamRules(const Rates& rates, Reset reset)
    : latency_(static_cast<std::uint64_t>(rates.latency)),
      interval_(static_cast<std::uint64_t>(rates.clocks_per_result)),
      longest_wait_(static_cast<std::uint64_t>(longest_wait(rates))),
      new_q_stall_(static_cast<std::uint64_t>(rates.new_q_stall)),
      resets_at_once_(reset == Reset::async_low) {}

std::string StreamRules::check(const Handshake& now) {
  const char* fault = nullptr;
  if (before_.reset || (now.reset && resets_at_once_)) {
    if (now.s_ready) fault = "s_axis_tready is high in reset";
    if (now.m_valid) fault = "m_axis_tvalid is high in reset";
  } else if (was_reset_) {
    // The latency of a sample that waits for its matrix counts from the last clock of that wait.
    if (new_q_stall_ > 0 && !now.s_ready && !accepted_at_.empty()) accepted_at_.back() = cycle_;
    fault = output_fault(now);
    if (fault == nullptr) fault = input_fault(now);
  }
  advance(now);
  return fault != nullptr ? fault : std::string();
}

const char* StreamRules::output_fault(const Handshake& now) const {
  if (accepted_at_.empty()) {
    return now.m_valid ? "m_axis_tvalid is high with no sample in the unit" : nullptr;
  }
  const std::uint64_t age = cycle_ - accepted_at_.front();
  if (now.m_valid) return age < latency_ ? "m_axis_tvalid is early for the latency" : nullptr;
  if (before_.m_valid && !before_.m_ready) return "m_axis_tvalid fell while stalled";
  if (unstalled_ ? age < latency_ : output_wait_ < longest_wait_) return nullptr;
  return now.m_ready ? "m_axis_tvalid is late for the latency"
                     : "m_axis_tvalid is late, or waits for m_axis_tready";
}

const char* StreamRules::input_fault(const Handshake& now) const {
  const bool only_sink_changed = now.s_valid == before_.s_valid && now.reset == before_.reset;
  if (only_sink_changed && now.m_ready != before_.m_ready &&
      now.s_ready != now.s_ready_after_edge) {
    return "s_axis_tready follows m_axis_tready with no clock between";
  }
  if (!is_waiting(now) || now.reset) return nullptr;
  if (unstalled_ && input_wait_ + 1 >= interval_) {
    return "s_axis_tready is low for too long to give the full throughput";
  }
  return input_wait_ < longest_wait_ ? nullptr
                                     : "s_axis_tready stays low after the stall has ended";
}

void StreamRules::advance(const Handshake& now) {
  const bool stalled = now.m_valid && !now.m_ready;
  const bool refused = is_waiting(now);
  if (now.m_valid && now.m_ready && !accepted_at_.empty()) accepted_at_.pop_front();
  if (now.s_valid && now.s_ready) accepted_at_.push_back(cycle_);
  if (now.s_valid && now.s_ready && new_q_stall_ > 0)
    interval_ = std::exchange(kept_q_, now.q) == now.q ? 1 : new_q_stall_ + 1;
  if (now.reset) {
    accepted_at_.clear();
    kept_q_.reset();
  }

  const bool recovered = !unstalled_ && accepted_at_.empty() && (now.s_ready || now.reset);
  unstalled_ = recovered || (unstalled_ && (!stalled || now.reset));
  input_wait_ = refused && !stalled && !now.reset && !before_.reset ? input_wait_ + 1 : 0;
  output_wait_ = now.m_valid || accepted_at_.empty() ? 0 : output_wait_ + 1;
  was_reset_ |= now.reset;
  before_ = now;
  ++cycle_;
}

}  // namespace quatrot::cosim
