// The words of a loop follow from the unit's formats. Each width is an expression with a name,
// which the Verilog declares and then uses.
#pragma once

#include "generator/ir/expression.hpp"
#include "generator/spec/kind.hpp"

namespace quatrot {

struct LoopWidths {
  LoopWidths(const Spec& spec, const kind::Loop& loop);

  /// Returns the width of the result of this sum before it is rounded.
  [[nodiscard]] Expression total(const Sum& sum) const;
  [[nodiscard]] const Expression& digits(const Sum& sum) const {
    return sum.is_dot() ? dot_digits : entry_digits;
  }

  Expression q, frac, entry, entry_frac, vector, vector_out;  // These are parameters of the unit.
  Expression drop;    ///< Rounding drops so many bits of an entry.
  Expression factor;  ///< The first factor is taken whole.
  Expression digit;   ///< A clock takes so many bits of the second factor.
  Expression entry_digits = 1;
  Expression dot_digits = 1;
  Expression digits_of_any = 1;
  Expression low;  ///< So many bits of a sum can be shifted out of the accumulator, or else 0.
  Expression acc;
  Expression dot;  ///< This holds a dot product before it is rounded.
};

/// Names a value even if it is a plain number. A width makes it a sized constant.
Expression named(std::string name, const Expression& value, std::string comment = "",
                 const Expression& width = 0);

}  // namespace quatrot
