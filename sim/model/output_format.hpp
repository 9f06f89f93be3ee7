// The golden model rounds and limits its results here.
#pragma once

#include <algorithm>

#include "generator/spec/signature.hpp"
#include "quatrot/spec.hpp"
#include "quatrot/wide.hpp"
#include "sim/model/entries.hpp"

namespace quatrot::model {

/// This rounds entries, and then saturates, wraps or clamps them. `Int` must hold them after any
/// shift to the left, with a bit to spare.
template <class Int>
class OutputFormat {
 public:
  OutputFormat(const Field& output, int dropped_bits, Round round, Overflow overflow)
      : dropped_(std::max(0, dropped_bits)),
        scale_(Int(1) << std::max(0, -dropped_bits)),
        below_lsb_((Int(1) << dropped_) - 1),
        half_((below_lsb_ + 1) >> 1),
        round_(dropped_ == 0 ? Round::floor : round),
        wraps_(overflow == Overflow::wrap),
        width_(output.width),
        least_(-(Int(1) << (width_ - 1))),
        most_(-least_ - 1) {
    if (overflow != Overflow::clamp) return;
    const Int one = Int(1) << output.frac;
    least_ = -one;
    most_ = std::min(most_, one);
  }

  /// Rounds from twice the input's fraction bits to the output's.
  [[nodiscard]] Entries<Int> round(const Entries<Int>& exact) const {
    switch (round_) {
      case Round::nearest:
      case Round::faithful: return each(exact, [&](const Int& x) { return drop(x + half_); });
      case Round::even:
        return each(exact,
                    [&](const Int& x) { return drop(x + half_ - (drop(x) % 2 == 0 ? 1 : 0)); });
      case Round::zero:
        return each(exact, [&](const Int& x) { return drop(x < 0 ? x + below_lsb_ : x); });
      default: return each(exact, [&](const Int& x) { return drop(x) * scale_; });
    }
  }

  /// The result differs from `rounded` exactly when the overflow flag is due.
  [[nodiscard]] Entries<Int> limit(const Entries<Int>& rounded) const {
    if (wraps_) {
      return each(rounded,
                  [&](const Int& x) { return x + shift_down(x - least_, width_) * 2 * least_; });
    }
    return each(rounded, [&](const Int& x) { return std::min(std::max(x, least_), most_); });
  }

 private:
  [[nodiscard]] Int drop(const Int& value) const { return shift_down(value, dropped_); }

  int dropped_;
  Int scale_;
  Int below_lsb_;
  Int half_;
  Round round_;
  bool wraps_;
  int width_;
  Int least_;
  Int most_;
};

}  // namespace quatrot::model
