// How near a block's output is to the square of its operand, or to the product of its two.
#pragma once

#include <array>
#include <stdexcept>

#include "proof/logic/words.hpp"

namespace quatrot::proof {

/// A block as logic. Its exact value is `times` * (first x - its offset) * (last x - its offset).
struct Specimen {
  /// These words are inputs of the logic. For algebra, some bits may be constants.
  std::vector<BitVector> x{};
  std::vector<Int> offsets{};
  int times = 1;
  BitVector y{};

  [[nodiscard]] std::size_t input_bits() const { return joined(x).size(); }
  bool operator==(const Specimen&) const = default;
};

/// A block has y * 2^shift = sign * the exact value + e for some e within `error`, modulo the width
/// of y * 2^shift.
struct BlockAccuracy {
  int sign = 1;
  int shift = 0;
  Range error{};
  int zeros = 0;  ///< So many low bits of y are always 0.
};

/// This is thrown with two sets of operands whose errors differ by more than they may.
struct Disparity : std::exception {
  Disparity(std::vector<Int> a, std::vector<Int> b) : at{std::move(a), std::move(b)} {}

  std::array<std::vector<Int>, 2> at;
};

/// The algebra shows nothing either way.
struct Inconclusive : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Finds the sign and the shift that leave the least error on samples, and the error of one. A
/// wrong guess can only make the proof fail.
BlockAccuracy guess_scale(const Logic& logic, const Specimen& specimen);

/// Rewrites y as a polynomial in the operands' bits. The error is a constant, less the remainder of
/// truncated rows, if it may have them. Throws `Inconclusive` or `Disparity`.
BlockAccuracy accuracy_by_algebra(Logic& logic, const Specimen& specimen, BlockAccuracy guess,
                                  bool may_be_truncated);

/// Measures the error on every input. `advance` is that of `exhaust`. Throws `Disparity`.
BlockAccuracy accuracy_by_trial(Logic& logic, const Specimen& specimen, BlockAccuracy guess,
                                const Int& tolerance,
                                const std::function<void(std::uint64_t)>& advance);

}  // namespace quatrot::proof
