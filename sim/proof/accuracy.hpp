// How near a block's output is to the square of its operand, or to the product of its two.
#pragma once

#include <array>
#include <functional>
#include <stdexcept>
#include <variant>
#include <vector>

#include "sim/proof/words.hpp"

namespace quatrot::proof {

/// A block as logic. Its exact value is `times` * (first x - its offset) * (last x - its offset).
struct Specimen {
  std::vector<Word> x{};  ///< Inputs.
  std::vector<Int> offsets{};
  int times = 1;
  Word y{};

  [[nodiscard]] std::size_t input_bits() const { return joined(x).size(); }
  bool operator==(const Specimen&) const = default;
};

/// y * 2^shift = sign * the exact value + e, modulo the width of y * 2^shift, for some e within
/// `error`.
struct Accuracy {
  int sign = 1;
  int shift = 0;
  Range error{};
  int zeros = 0;  ///< So many low bits of y are always 0.
};

/// Two sets of operands whose errors differ by more than they may.
struct Disparity {
  std::array<std::vector<Int>, 2> at;
};

using Finding = std::variant<Accuracy, Disparity>;

/// The algebra shows nothing either way.
struct Inconclusive : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The sign and the cut that leave the least error on samples, and the error of one. A wrong guess
/// can only make the proof fail.
Accuracy guess_scale(const Logic& logic, const Specimen& specimen);

/// Rewrites y as a polynomial in the operands' bits. The error is a constant, less the remainder of
/// rows that are cut off, if they may be. Throws `Inconclusive`.
Finding accuracy_by_algebra(Logic& logic, const Specimen& specimen, Accuracy guess,
                            bool may_be_truncated);

/// Measures the error on every input. `advance` is that of `exhaust`.
Finding accuracy_by_trial(Logic& logic, const Specimen& specimen, Accuracy guess,
                          const Int& tolerance, const std::function<void(std::uint64_t)>& advance);

}  // namespace quatrot::proof
