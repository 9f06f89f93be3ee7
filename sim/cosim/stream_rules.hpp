#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "generator/spec/latency.hpp"
#include "quatrot/model.hpp"

namespace quatrot::cosim {

/// A unit that gives no result for this many clocks without a stall is taken to hang.
inline int longest_wait(const Spec& spec) {
  return 2 * (spec.stages + (spec.keeps_matrix() ? max_matrix_stall : spec.clocks_per_result()));
}

/// These are the control ports of an AXI-Stream unit, just before a rising edge.
struct Handshake {
  bool reset = false;
  bool s_valid = false;
  bool s_ready = false;
  bool m_valid = false;
  bool m_ready = false;
  bool s_ready_after_edge = false;  ///< This is read before the cycle's inputs are applied.
  Quaternion q{};
};

/// An AXI-Stream unit must obey these rules, whatever its own timing of s_axis_tready. A serial one
/// may work on a sample before it accepts it, so it is held to `SerialTiming` instead.
class StreamRules {
 public:
  explicit StreamRules(const Spec& spec);

  /// Takes every cycle from power-on. Returns the rule that this one breaks, or null.
  const char* check(const Handshake& now);

 private:
  [[nodiscard]] const char* output_fault(const Handshake& now) const;
  [[nodiscard]] const char* input_fault(const Handshake& now) const;
  /// A new q stalls the input whether or not another sample is on offer.
  [[nodiscard]] bool is_waiting(const Handshake& now) const {
    return !now.s_ready && (now.s_valid || keeps_matrix_);
  }
  void advance(const Handshake& now);

  std::uint64_t latency_;
  std::uint64_t interval_;  // The next sample must be taken within so many clocks of the last.
  std::uint64_t longest_wait_;
  bool resets_at_once_;
  bool keeps_matrix_;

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
