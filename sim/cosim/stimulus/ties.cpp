#include "sim/cosim/stimulus/ties.hpp"

#include <algorithm>
#include <cmath>

#include "sim/cosim/stimulus/two_squares.hpp"

namespace quatrot {
namespace {

/// These are q0 to q3, which may not fit the format.
using Solution = std::array<Signed128, 4>;

// Under `--input unit`, one value in 25 can be solved for at 64 bits.
constexpr int tries_of_a_tie = 256;

Signed128 two_to_the(int exponent) { return Signed128{1} << exponent; }

/// The result is within 1 of the square root of the magnitude, and never 0.
Signed128 root_near(Signed128 value) {
  const Signed128 size = value < 0 ? -value : value;
  const auto guess = static_cast<Signed128>(std::sqrt(static_cast<double>(size))) + 1;
  return (guess + size / guess + 1) / 2;
}

/// Solves w^2 + q[i]^2 - q[j]^2 - q[k]^2 = value. Neighbouring squares differ by any odd number.
Solution solve_squares(Signed128 value, std::size_t i, std::size_t j, std::size_t k) {
  Solution q{};
  q[value < 0 ? j : 0] = root_near(value);
  const auto rest = [&] { return value - q[0] * q[0] + q[j] * q[j]; };
  if (rest() % 2 == 0) q[value < 0 ? 0 : j] = 1;
  q[i] = (rest() + 1) / 2;
  q[k] = q[i] - 1;
  return q;
}

/// Returns an input for which the entry, before rounding and transposing, is `value`.
std::optional<Solution> solve(const Spec& spec, std::size_t entry, Signed128 value) {
  const std::size_t i = entry / 3 + 1;
  const bool on_diagonal = entry % 4 == 0;
  const std::size_t j = on_diagonal ? i % 3 + 1 : entry % 3 + 1;
  const std::size_t k = 6 - i - j;
  const int sign = j % 3 + 1 == i ? 1 : -1;
  const bool is_unit = spec.input == Input::unit;
  if (on_diagonal && !is_unit) return solve_squares(value, i, j, k);

  Solution q{};
  if (!on_diagonal && (!is_unit || spec.arch == Arch::direct || spec.arch == Arch::plain)) {
    // The value is 2 (q[i] q[j] + sign w q[k]).
    if (value % 2 != 0) return std::nullopt;
    q[0] = sign;
    q[i] = root_near(value / 2);
    q[j] = (value + (value < 0 ? -q[i] : q[i])) / 2 / q[i];
    q[k] = value / 2 - q[i] * q[j];
    return q;
  }

  // For unit input the value is 1 - 2 (q[j]^2 + q[k]^2) on the diagonal, where `sign` is -1, and
  // elsewhere sign ((q[i] + sign q[j])^2 + (w + q[k])^2 - 1).
  const Signed128 one = two_to_the(2 * spec.frac);
  if (sign * value < -one || (on_diagonal && value % 2 != 0)) return std::nullopt;
  const Unsigned128 sum = static_cast<Unsigned128>(one) + static_cast<Unsigned128>(sign * value);
  const auto roots = two_squares(on_diagonal ? sum / 2 : sum);
  if (!roots) return std::nullopt;
  const auto [a, b] = *roots;
  q[j] = on_diagonal ? a : sign * (a / 2);
  q[k] = on_diagonal ? b : b / 2;
  if (!on_diagonal) {
    q[i] = a - a / 2;
    q[0] = b - b / 2;
  }
  return q;
}

std::optional<Quaternion> input_with(const Spec& spec, std::size_t entry, Signed128 value) {
  const auto solution = solve(spec, entry, value);
  if (!solution) return std::nullopt;
  Quaternion q{};
  for (std::size_t i = 0; i < q.size(); ++i) {
    const Signed128 code = (*solution)[i];
    if (code < least_code(spec.width) || code > most_code(spec.width)) return std::nullopt;
    q[i] = static_cast<std::int64_t>(code);
  }
  return defined_for(spec, q) ? std::optional(q) : std::nullopt;
}

Unsigned128 random_128(Random& random) {
  const Unsigned128 upper = random();
  return upper << 64 | random();
}

}  // namespace

Ties::Ties(const Spec& spec, std::uint64_t seed) : spec_(spec), random_(seed) {
  const int dropped = spec.dropped_bits();
  if (dropped <= 0 || spec.input == Input::normalize) return;
  for (std::size_t entry = 0; entry < 9; ++entry) {
    for (int step = -dropped; step <= dropped; ++step) {
      for (const bool odd : {false, true}) {
        for (const bool negative : {false, true}) aims_.push_back({entry, step, odd, negative});
      }
    }
  }
}

std::optional<Quaternion> Ties::next() {
  while (!aims_.empty()) {
    std::swap(aims_[random_() % aims_.size()], aims_.back());
    const Aim aim = aims_.back();
    aims_.pop_back();
    // A sum of two squares is never 3 times 2^k modulo 4 times 2^k, so for unit input only one of
    // these may occur.
    for (const int multiple : {1, 3}) {
      if (const auto q = reach(aim, multiple)) return q;
    }
  }
  return std::nullopt;
}

std::optional<Quaternion> Ties::reach(const Aim& aim, int multiple) {
  const Signed128 lsb = two_to_the(spec_.dropped_bits());
  const Signed128 turn = spec_.round == Round::floor || spec_.round == Round::zero ? 0 : lsb / 2;
  const Signed128 distance = multiple * (two_to_the(std::abs(aim.step)) / 2);
  // Modulo an LSB, adding `turn` is taking it away, which cannot overflow.
  const Signed128 remainder = (aim.step < 0 ? turn - distance : distance - turn) & (lsb - 1);
  // Within +-1 no entry saturates. Without fraction bits, it takes more to be odd and even.
  const int kept_bits = spec_.out_frac == 0 && spec_.frac < 62 ? 1 : spec_.out_frac;
  const Signed128 codes = two_to_the(kept_bits);
  Unsigned128 walk = random_128(random_);
  const Unsigned128 stride = random_128(random_) | 1;
  for (Signed128 tries = std::clamp<Signed128>(codes / 2, 1, tries_of_a_tie); tries > 0; --tries) {
    walk += stride;
    const auto kept = static_cast<Signed128>(2 * walk + (aim.odd ? 1 : 0)) & (codes - 1);
    const Signed128 value = (aim.negative ? kept - codes : kept) * lsb + remainder;
    if (const auto q = input_with(spec_, aim.entry, value)) return q;
  }
  return std::nullopt;
}

}  // namespace quatrot
