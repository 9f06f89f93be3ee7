// This is the golden model's arithmetic. quatrot/timing.hpp says in which cycle a result appears.
#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "quatrot/code.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// A quaternion holds the signed codes on q0 to q3. q0 is the scalar.
using Quaternion = std::array<std::int64_t, 4>;

struct Result {
  std::array<Code, 9> r{};  ///< It holds r00 to r22, row by row.
  bool overflow = false;
  bool invalid = false;

  friend bool operator==(const Result&, const Result&) = default;
};

/// A vector is the signed codes on v0 to v2, or on t0 to t2.
using Vector = std::array<std::int64_t, 3>;

/// A unit of `--op rotate` gives this.
struct Rotated {
  std::array<Code, 3> y{};
  bool overflow = false;  ///< An entry of the matrix or a component of y did not fit.
  bool invalid = false;

  friend bool operator==(const Rotated&, const Rotated&) = default;
};

/// A model gives the same bits as its unit. Make it once for many inputs; threads may share it.
class Model {
 public:
  explicit Model(const Spec& spec);

  /// Throws `Error` for a code that does not fit the input width. For a unit that rotates, this is
  /// the matrix that it multiplies v by.
  [[nodiscard]] Result operator()(const Quaternion& q) const { return evaluate_(q); }

  /// These throw `Error` as well if the unit has other inputs: v needs `--op rotate`, and t goes
  /// with `--translate`.
  [[nodiscard]] Rotated operator()(const Quaternion& q, const Vector& v) const;
  [[nodiscard]] Rotated operator()(const Quaternion& q, const Vector& v, const Vector& t) const;

 private:
  std::function<Result(const Quaternion&)> evaluate_;
  std::function<Rotated(const Quaternion&, const Vector&, const Vector&)> rotate_;
  bool translates_;
};

/// The hardware's result is always specified, except for |q|^2 > 1.25 under `--input unit`.
bool defined_for(const Spec& spec, const Quaternion& q);

/// These return the most negative and the most positive code of an input.
constexpr std::int64_t least_code(int width) { return INT64_MIN >> (64 - width); }
constexpr std::int64_t most_code(int width) { return ~least_code(width); }

}  // namespace quatrot
