// Polynomials in the bits of a logic, modulo a power of two. Since b * b = b, there are no powers.
#pragma once

#include <functional>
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
  /// A term of the lowest degree above 0; empty if there is none. In terms of inputs, the value
  /// with just these high differs from that with none.
  [[nodiscard]] Word simplest_term() const;

 private:
  void add(const Int& factor, Word nodes, std::span<const Bit> times);
  void substitute(const Logic& logic);

  int bits_;
  std::map<Word, Int, std::greater<>> terms_;  // Each has its latest node first.
};

}  // namespace quatrot::proof
