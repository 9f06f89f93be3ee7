// This is the golden model's timing. `T` is whatever travels through the unit, such as a `Result`.
// In each cycle, call `set_reset`, read the outputs, and then call `clock` for the rising edge.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "quatrot/error.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// A pipeline models `--interface valid`, with one stage or more.
template <class T>
class Pipeline {
 public:
  explicit Pipeline(const Spec& spec)
      : stages_(static_cast<std::size_t>(spec.stages)), at_once_(spec.reset == Reset::async_low) {
    if (!spec.clocked()) throw Error("a unit with --stages 0 has no timing to model");
    if (!spec.is_pipelined())
      throw Error("the cycles of a unit with --squarers or --serial are not modelled");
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

/// A stream models `--interface axis` without `--squarers`: a pipeline behind a skid buffer.
template <class T>
class Stream {
 public:
  explicit Stream(const Spec& spec) : core_(spec), at_once_(spec.reset == Reset::async_low) {}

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

}  // namespace quatrot
