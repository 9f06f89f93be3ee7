// This is the golden model's timing. `T` is whatever travels through the unit, such as a `Result`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "quatrot/error.hpp"
#include "quatrot/model.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// A pipeline models `--interface valid`, with one stage or more. In each cycle, call `set_reset`,
/// read the outputs, and then call `clock` for the rising edge.
template <class T>
class Pipeline {
 public:
  explicit Pipeline(const Spec& spec)
      : stages_(static_cast<std::size_t>(spec.stages)), at_once_(spec.reset == Reset::async_low) {
    if (!spec.clocked()) throw Error("a unit with --stages 0 has no timing to model");
    if (!spec.is_pipelined())
      throw Error(
          "this unit shares its hardware over several clocks, so AnyStream models its cycles");
  }

  /// `asserted` is rst high, or rst_n low.
  void set_reset(bool asserted) {
    in_reset_ = asserted;
    if (asserted && at_once_) clear();
  }

  /// The output is empty while out_valid is low.
  [[nodiscard]] const std::optional<T>& output() const { return stages_[last_]; }

  /// `input` is empty while in_valid is low.
  void clock(bool ce, const std::optional<T>& input) {
    if (in_reset_) return clear();
    if (!ce) return;
    stages_[last_] = input;
    if (++last_ == stages_.size()) last_ = 0;
  }

 private:
  void clear() { std::fill(stages_.begin(), stages_.end(), std::nullopt); }

  std::vector<std::optional<T>> stages_;  // They form a ring buffer.
  std::size_t last_ = 0;
  bool at_once_;
  bool in_reset_ = false;
};

/// A stream models a pipeline with `--interface axis`, which has a skid buffer. It is used
/// likewise.
template <class T>
class Stream {
 public:
  explicit Stream(const Spec& spec) : core_(spec), at_once_(spec.reset == Reset::async_low) {
    if (spec.structure.ends_with("-bare"))
      throw Error("this unit has no skid buffer, so AnyStream models its cycles");
  }

  /// `asserted` is rst high, or rst_n low.
  void set_reset(bool asserted) {
    core_.set_reset(asserted);
    in_reset_ = asserted;
    if (asserted && at_once_) ready_ = false;
  }

  /// Returns s_axis_tready.
  [[nodiscard]] bool ready() const { return ready_; }
  /// The output is empty while m_axis_tvalid is low.
  [[nodiscard]] const std::optional<T>& output() const { return core_.output(); }

  /// `offered` is empty while s_axis_tvalid is low.
  void clock(bool m_axis_tready, const std::optional<T>& offered) {
    const bool ce = m_axis_tready || !output();
    if (ready_) held_ = offered;
    core_.clock(ce, held_);
    if (ce || in_reset_) held_.reset();
    ready_ = !in_reset_ && !held_;
  }

 private:
  Pipeline<T> core_;
  std::optional<T> held_;
  bool at_once_;
  bool in_reset_ = false;
  bool ready_ = false;
};

/// These are the inputs that an AXI-Stream unit's timing depends on, in one cycle.
struct StreamControls {
  bool s_axis_tvalid = false;
  bool m_axis_tready = false;
  Quaternion q{};  ///< This is the q on offer. It matters only to a unit that keeps its matrix.
};

/// This gives the handshakes of an AXI-Stream unit in every cycle, from its reset on.
class Handshakes {
 public:
  virtual ~Handshakes() = default;

  [[nodiscard]] virtual bool s_axis_tready(const StreamControls& now) const = 0;
  [[nodiscard]] virtual bool m_axis_tvalid() const = 0;
  virtual void clock(const StreamControls& now) = 0;
  virtual void reset() = 0;
};

/// A rotator whose structure is just shared squarers needs `new_q_stall`, which is the number of
/// clocks for which its header says that a new q stalls the input. No other unit does.
std::unique_ptr<Handshakes> handshakes_of(const Spec& spec, std::optional<int> new_q_stall = {});

/// This models any unit with `--interface axis`, at any rate. The source must hold each sample
/// until it is taken, as AXI-Stream requires.
template <class T>
class AnyStream {
 public:
  struct Outputs {
    bool s_axis_tready = false;
    std::optional<T> result{};  ///< It is empty while m_axis_tvalid is low.
  };

  explicit AnyStream(const Spec& spec, std::optional<int> new_q_stall = {})
      : handshakes_(handshakes_of(spec, new_q_stall)), at_once_(spec.reset == Reset::async_low) {}

  /// Returns the outputs of one cycle, and then takes its rising edge. `offered` is what the sample
  /// on the input is to become, and `in_reset` is rst high, or rst_n low.
  Outputs cycle(const StreamControls& now, const T& offered, bool in_reset = false) {
    if (in_reset && at_once_) reset();
    Outputs outputs{handshakes_->s_axis_tready(now)};
    if (handshakes_->m_axis_tvalid()) outputs.result = taken_.front();
    if (outputs.result && now.m_axis_tready) taken_.pop_front();
    if (outputs.s_axis_tready && now.s_axis_tvalid) taken_.push_back(offered);
    handshakes_->clock(now);
    if (in_reset) reset();
    return outputs;
  }

 private:
  void reset() {
    handshakes_->reset();
    taken_.clear();
  }

  std::unique_ptr<Handshakes> handshakes_;
  std::deque<T> taken_;
  bool at_once_;
};

}  // namespace quatrot
