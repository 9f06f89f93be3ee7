#pragma once

#include "quatrot/spec.hpp"

namespace quatrot::cosim {

/// This gives both handshake outputs of a `--serial` unit in every cycle. A new one is in reset.
class SerialTiming {
 public:
  explicit SerialTiming(const Spec& spec)
      : has_register_(spec.registers_inputs()), last_step_(spec.stages - 1 - int{has_register_}) {}

  [[nodiscard]] bool is_finishing() const { return step_ == last_step_; }
  [[nodiscard]] bool ready() const { return has_register_ ? register_is_open_ : is_finishing(); }
  [[nodiscard]] bool valid() const { return valid_; }

  void clock(bool s_valid, bool m_ready) {
    const bool ends = is_finishing();
    const bool starts = !valid_ && (has_register_ ? register_is_full_ : s_valid);
    step_ = ends ? 0 : step_ + int{step_ > 0 || starts};
    valid_ = ends || (valid_ && !m_ready);
    register_is_full_ = (s_valid && register_is_open_) || (register_is_full_ && !ends);
    register_is_open_ = !register_is_full_;
  }

 private:
  bool has_register_;
  int last_step_;
  int step_ = 0;  // This counts the clocks since the sample started, and is 0 while idle.
  bool valid_ = false;
  bool register_is_full_ = false;
  bool register_is_open_ = false;
};

}  // namespace quatrot::cosim
