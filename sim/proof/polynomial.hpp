// Polynomials in the bits of a logic, modulo a power of two. Since b * b = b, there are no powers.
#pragma once

#include <map>
#include <span>

#include "sim/proof/words.hpp"

namespace quatrot::proof {

class Polynomial {
 public:
  explicit Polynomial(int bits) : bits_(bits) {}

  /// Adds `factor` * `a` * `b`.
  void add_product(const Int& factor, const BitSum& a, const BitSum& b = {{high, 1}});

  /// Puts each gate's own polynomial in its place, until only inputs are left. Throws `Unproved` if
  /// it outgrows its limits.
  void rewrite(const Logic& logic);

  [[nodiscard]] Int constant_term() const;
  /// Returns a term of the lowest degree above 0, if there is one. Once only inputs are left, the
  /// value with just these high differs from that with none.
  [[nodiscard]] Word simplest_term() const;

 private:
  void add(const Int& factor, Word nodes, std::span<const Bit> times);
  void substitute(const Logic& logic);

  int bits_;
  std::map<Word, Int, std::greater<>> terms_;  // Each has its latest node first.
};

/// Returns a sum that equals the word modulo 2^width, in terms of the bits that its adders take in.
/// Half and full adders are known by their truth tables. What is no adder is left as it is.
BitSum undo_adders(const Logic& logic, const Word& word);

/// What a faithful block leaves out: the low columns of its rows, for radix-4 digits from -1 to 2.
/// This is a guess, which the algebra then checks. Only the bound is relied on.
struct Remainder {
  BitSum bits{};
  Int most = 0;  ///< The bits sum to between 0 and this.
};

/// These build the remainder of x^2, and that of 2xy by the digits of x, below `column`. They use
/// the digits' carries that the gates behind `result` have.
Remainder square_remainder(Logic& logic, const Word& x, int column, const Word& result);
Remainder product_remainder(Logic& logic, const Word& x, const Word& y, int column,
                            const Word& result);

}  // namespace quatrot::proof
