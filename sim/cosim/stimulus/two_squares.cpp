#include "sim/cosim/stimulus/two_squares.hpp"

#include <cstdint>
#include <utility>

namespace quatrot {
namespace {

/// This is a + bi. The sum of its two squares multiplies when it does.
using Gaussian = std::array<Signed128, 2>;

constexpr Unsigned128 trial_limit = 256;

Gaussian times(const Gaussian& a, const Gaussian& b) {
  return {a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
}

Unsigned128 upper_half_of_product(Unsigned128 a, Unsigned128 b) {
  constexpr Unsigned128 low = UINT64_MAX;
  const Unsigned128 first = (a >> 64) * (b & low) + ((a & low) * (b & low) >> 64);
  const Unsigned128 second = (a & low) * (b >> 64) + (first & low);
  return (a >> 64) * (b >> 64) + (first >> 64) + (second >> 64);
}

/// Montgomery's arithmetic modulo an odd n holds x as x 2^128, so that products need no division.
class Residues {
 public:
  explicit Residues(Unsigned128 n) : n_(n), inverse_(n), one_(-n % n) {
    while (n * inverse_ != 1) inverse_ *= 2 - n * inverse_;
  }

  [[nodiscard]] Unsigned128 one() const { return one_; }
  [[nodiscard]] Unsigned128 value(Unsigned128 a) const { return product(a, 1); }

  [[nodiscard]] Unsigned128 product(Unsigned128 a, Unsigned128 b) const {
    const Unsigned128 upper = upper_half_of_product(a, b);
    const Unsigned128 excess = upper_half_of_product(a * b * inverse_, n_);
    return upper - excess + (upper < excess ? n_ : 0);
  }

  [[nodiscard]] Unsigned128 power(Unsigned128 base, Unsigned128 exponent) const {
    Unsigned128 result = one_;
    for (; exponent != 0; exponent >>= 1, base = product(base, base)) {
      if ((exponent & 1) != 0) result = product(result, base);
    }
    return result;
  }

 private:
  Unsigned128 n_;
  Unsigned128 inverse_;
  Unsigned128 one_;
};

/// Splits a prime 4k + 1. Euclid's algorithm on it and a root of -1 passes through the two
/// numbers, as its first remainders below the prime's square root. Most composites give nothing.
std::optional<Gaussian> split_prime(Unsigned128 n) {
  const Residues residues(n);
  Unsigned128 base = residues.one();
  for (Unsigned128 tried = 0; tried < trial_limit; ++tried) {
    base = (base + residues.one()) % n;
    const Unsigned128 root = residues.power(base, n / 4);
    const Unsigned128 square = residues.value(residues.product(root, root));
    if (square == 1) continue;
    if (square != n - 1) break;
    Unsigned128 a = residues.value(root);
    Unsigned128 larger = n;
    while (a >> 64 != 0 || a * a > n) a = std::exchange(larger, a) % a;
    const Unsigned128 b = larger % a;
    if (a * a + b * b != n) break;
    return Gaussian{static_cast<Signed128>(a), static_cast<Signed128>(b)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Gaussian> two_squares(Unsigned128 n) {
  if (n == 0) return Gaussian{0, 0};
  Gaussian root = {1, 0};
  for (; n % 2 == 0; n /= 2) root = times(root, {1, 1});
  if (n % 4 == 3) return std::nullopt;
  for (Unsigned128 p = 3; p < trial_limit && n > 1; p += 2) {
    while (n % p == 0) {
      const bool splits = p % 4 == 1;
      const Unsigned128 norm = splits ? p : p * p;
      const auto factor = splits ? split_prime(p) : Gaussian{static_cast<Signed128>(p), 0};
      if (!factor || n % norm != 0) return std::nullopt;
      root = times(root, *factor);
      n /= norm;
    }
  }
  if (n == 1) return root;
  const auto rest = split_prime(n);
  return rest ? std::optional(times(root, *rest)) : std::nullopt;
}

}  // namespace quatrot
