// Polynomials in the bits of a logic, modulo a power of two. Since b * b = b, there are no powers.
#pragma once

#include <map>
#include <span>

#include "proof/logic/words.hpp"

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
  [[nodiscard]] BitVector simplest_term() const;

 private:
  void add(const Int& factor, BitVector nodes, std::span<const Literal> times);
  void substitute(const Logic& logic);

  int bits_;
  std::map<BitVector, Int, std::greater<>> terms_;  // Each has its latest node first.
};

}  // namespace quatrot::proof
