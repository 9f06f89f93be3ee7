// Inputs to test a unit with. All are within `defined_for`, and the same for the same seed.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sim/model/reference.hpp"

namespace quatrot {

/// This is SplitMix64. The standard engines would take much of the time that a simulated cycle
/// does.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  [[gnu::always_inline]] std::uint64_t operator()() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// Returns a number from 0 to `count` - 1.
  int below(int count) {
    return static_cast<int>((((*this)() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }

 private:
  std::uint64_t state_;
};

/// Returns a unit quaternion (w, x, y, z), uniform over all rotations.
std::array<double, 4> random_rotation(Random& random);

/// Returns the nearest codes to a rotation, saturated to the format.
Quaternion quantize(const Spec& spec, const std::array<double, 4>& rotation);

/// Returns a random rotation's codes. The bits below a double's precision are random too.
Quaternion random_unit(const Spec& spec, Random& random);

/// Returns codes with every bit random, as far as the unit is defined for them.
Quaternion random_codes(const Spec& spec, Random& random);

/// Returns extreme codes, and both sides of the overflow edges. Any prefix has some of each kind.
std::vector<Quaternion> corner_inputs(const Spec& spec);

/// Gives inputs that put each entry on the point at which its rounding turns, and 2^k above and
/// below it for every k that can occur. They do so at odd and even codes of both signs.
class Ties {
 public:
  Ties(const Spec& spec, std::uint64_t seed);

  /// Returns the inputs in random order, and then nothing.
  std::optional<Quaternion> next();

 private:
  struct Aim {
    std::size_t entry;
    int step;  // It is 0 for the point itself, and +-(k + 1) for +-2^k.
    bool odd;
    bool negative;
  };

  std::optional<Quaternion> reach(const Aim& aim, int multiple);

  Spec spec_;
  Random random_;
  std::vector<Aim> aims_;
};

/// Gives vectors for a unit that rotates: random ones, corners, and those that put a component of y
/// at a tie or at an end of its range.
class Vectors {
 public:
  Vectors(const Spec& spec, std::uint64_t seed) : spec_(spec), model_(spec), random_(seed) {}

  Vector next(const Quaternion& q);

 private:
  using Row = std::span<const Code>;

  Vector draw(int spare_bits);
  std::optional<Vector> near_tie(Row row);
  std::optional<Vector> at_overflow_edge(Row row);

  Spec spec_;
  Model model_;
  Random random_;
  int excess_bits_ = std::max(0, spec_.vector_width - spec_.vector_out_width);
  int solved_ = 0;
};

/// Mixes all kinds without end. Every second input is a corner or a tie, until they are used up.
/// For a unit that rotates, q often stays as it was, or changes in one bit.
class Stimulus {
 public:
  Stimulus(const Spec& spec, std::uint64_t seed);

  Inputs next();

 private:
  Quaternion next_quaternion();

  Spec spec_;
  Random random_;
  std::vector<Quaternion> corners_;
  std::size_t corners_used_ = 0;
  Ties ties_;
  std::uint64_t count_ = 0;
  std::optional<Vectors> vectors_;
  Quaternion last_{};
};

__extension__ using Signed128 = __int128;
__extension__ using Unsigned128 = unsigned __int128;

/// Finds a and b with a^2 + b^2 = n, for n up to 2^127. It gives nothing if there are none, or if
/// two of the prime factors of n are too large to find by trial.
std::optional<std::array<Signed128, 2>> two_squares(Unsigned128 n);

}  // namespace quatrot
