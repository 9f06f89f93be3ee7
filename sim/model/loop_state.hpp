// A loop's handshakes follow from a few counts, whatever its data. `verify` and `prove` both hold a
// unit to them.
#pragma once

#include <compare>
#include <cstdint>

#include "generator/spec/kind.hpp"

namespace quatrot::model {

/// The default values are those after a reset.
struct LoopState {
  int step = 0;                ///< The loop has read its sample for so many clocks.
  std::uint64_t draining = 0;  ///< Bit n says that a sample's last clock was n + 1 clocks ago.
  bool is_valid = false;
  bool register_is_full = false;
  bool register_is_open = false;

  [[nodiscard]] bool moves(const kind::Loop& loop, bool is_taken) const {
    return !is_valid || (loop.is_cascade() && is_taken);
  }

  /// Tells whether the loop lets go of its sample in this clock, if it has one.
  [[nodiscard]] bool lets_go(const kind::Loop& loop, bool is_taken) const {
    return step + 1 == loop.clocks && moves(loop, is_taken);
  }

  [[nodiscard]] bool is_ready(const kind::Loop& loop, bool is_taken) const {
    return loop.has_input_register ? register_is_open : lets_go(loop, is_taken);
  }

  [[nodiscard]] LoopState next(const kind::Loop& loop, bool is_offered, bool is_taken) const {
    const bool has_sample = loop.has_input_register ? register_is_full : is_offered;
    const bool ends = has_sample && lets_go(loop, is_taken);
    LoopState after = *this;
    after.is_valid = is_valid && !is_taken;
    if (moves(loop, is_taken)) {
      const std::uint64_t line = draining << 1U | unsigned{ends};
      after.step = ends ? 0 : step + int{has_sample};
      after.is_valid = (line >> loop.drain) != 0;
      after.draining = line & ((std::uint64_t{1} << loop.drain) - 1);
    }
    if (loop.has_input_register) {
      after.register_is_full = (is_offered && register_is_open) || (register_is_full && !ends);
      after.register_is_open = !after.register_is_full;
    }
    return after;
  }

  friend auto operator<=>(const LoopState&, const LoopState&) = default;
};

}  // namespace quatrot::model
