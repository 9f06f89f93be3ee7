// A timing model knows what the control outputs of one kind of unit may be in each cycle. It knows
// nothing of the results, which the bench checks.
#pragma once

#include <algorithm>
#include <string>

#include "generator/spec/kind.hpp"
#include "quatrot/model.hpp"

namespace quatrot::cosim {

/// These are the control ports of a unit, just before a rising edge. With plain ports, `s_valid`
/// and `m_valid` are in_valid and out_valid, and both ready signals are ce.
struct Handshake {
  bool reset = false;
  bool s_valid = false;
  bool s_ready = false;
  bool m_valid = false;
  bool m_ready = false;
  bool s_ready_after_edge = false;  ///< This is read before the cycle's inputs are applied.
  Quaternion q{};
};

class TimingModel {
 public:
  virtual ~TimingModel() = default;

  /// Takes every cycle from power-on. Returns what is wrong in this one, or an empty text.
  virtual std::string check(const Handshake& now) = 0;

  /// Takes an asynchronous reset that comes and goes between two clock edges.
  virtual void pulse_reset() = 0;

  /// Tells whether a slow unit is ready for its sample, when resets should be frequent.
  [[nodiscard]] virtual bool is_finishing() const { return false; }

 protected:
  /// Returns the fault of an output that differs from the model's, or an empty text.
  static std::string compare(const char* port, bool expected, bool actual) {
    if (expected == actual) return {};
    return std::string(port) + (expected ? ": expected 1, actual 0" : ": expected 0, actual 1");
  }
};

/// A unit that gives no result for this many clocks without a stall is taken to hang.
inline int longest_wait(const Rates& rates) {
  return 2 * (rates.latency + std::max(rates.clocks_per_result, rates.new_q_stall));
}

}  // namespace quatrot::cosim
