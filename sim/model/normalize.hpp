// This is the arithmetic of `--input normalize`. docs/internals/normalizer.md names each value.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "generator/spec/structure.hpp"
#include "sim/model/faithful.hpp"

namespace quatrot::model {

/// This holds the fraction bits of each value, and the polynomials for 1/sqrt(m).
struct NormalizeSizes {
  explicit NormalizeSizes(const Spec& spec);

  /// Returns the column of the product 2 k x that becomes the lowest bit of u.
  [[nodiscard]] int u_column() const { return k_frac + x_frac + 1 - u_frac; }

  int x_frac;
  int terms;
  int index_bits;
  int k_frac;
  int y_frac;
  int u_frac;
  Truncation squares;
  Truncation scaling;
  std::vector<std::int64_t> coefficients;  ///< Each segment has `terms`, the constant one first.
};

/// A loop divides by |q|^2. The others scale q ahead of the matrix, and give other bits.
inline bool normalizes_by_division(const Spec& spec) {
  return structure_of(spec).matrix_loop.has_value();
}

/// `Int` needs this many bits.
inline int normalize_bits(const Spec& spec) {
  return normalizes_by_division(spec) ? 2 * spec.width + spec.out_frac + 5 : 2 * spec.out_frac + 30;
}

/// A loop divides each exact entry by |q|^2, and rounds to nearest with ties up.
template <class Int>
Entries<Int> divided_entries(const Spec& spec, const Quaternion& q) {
  Int norm = 0;
  for (const std::int64_t component : q) norm += Int(component) * component;
  const Int one = Int(1) << spec.out_frac;
  if (norm == 0) return {one, 0, 0, 0, one, 0, 0, 0, one};
  // With 1 added, no quotient is negative, so the division rounds down.
  return each(exact_entries<Int>(q), [&](const Int& entry) {
    return Int((2 * (entry + norm) * one + norm) / (2 * norm) - one);
  });
}

template <class Int>
class NormalizedEntries {
 public:
  explicit NormalizedEntries(const Spec& spec)
      : spec_(spec),
        sizes_(spec),
        dropped_(2 * sizes_.u_frac - spec.out_frac),
        core_(spec.arch, true, sizes_.u_frac + 2, sizes_.u_frac, dropped_ - 1) {}

  /// Returns the entries in output LSB. A zero quaternion gives the identity.
  Entries<Int> operator()(const Quaternion& q) const {
    Entries<Int> r = unrounded(q);
    for (Int& entry : r) entry = shift_down(Int(entry + (Int(1) << (dropped_ - 1))), dropped_);
    return r;
  }

  /// Returns the entries with twice the fraction bits of u.
  [[nodiscard]] Entries<Int> unrounded(const Quaternion& q) const {
    std::array<Int, 4> x = justified(q);
    const Int k = inverse_root(squared_length(x));
    for (Int& component : x) component = scaled(k, component);
    return spec_.has_whole_products() ? exact_core(x) : core_(x);
  }

 private:
  [[nodiscard]] std::array<Int, 4> justified(Quaternion q) const {
    if (q == Quaternion{}) q[0] = 1;
    std::uint64_t magnitudes = 0;
    for (const std::int64_t code : q)
      magnitudes |= static_cast<std::uint64_t>(code < 0 ? ~code : code);
    const auto frac = static_cast<int>(std::bit_width(magnitudes));
    std::array<Int, 4> x{};
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = in_units_of(Int(q[i]), sizes_.x_frac, frac);
    return x;
  }

  // The result counts from the truncation column. A `*` forms it all, then drops the same columns.
  [[nodiscard]] Int twice_product(const Int& x, const Int& y, int x_width,
                                  Truncation truncation) const {
    if (spec_.has_whole_products())
      return shift_down(Int(2 * x * y), truncation.column) + truncation.compensation;
    return shift_down(truncated_twice_product(x, y, x_width, truncation), truncation.column);
  }

  [[nodiscard]] Int squared_length(const std::array<Int, 4>& x) const {
    const Truncation truncation = sizes_.squares;
    Int lambda = 0;
    for (const Int& component : x) {
      lambda += spec_.has_whole_products()
                    ? Int(((component * component >> truncation.column) + truncation.compensation)
                          << truncation.column)
                    : truncated_square(component, sizes_.x_frac + 1, truncation);
    }
    return lambda;
  }

  [[nodiscard]] int w_width(int power) const {
    return ((sizes_.y_frac - (sizes_.index_bits + 2) * power - 1) | 1) + 1;
  }

  [[nodiscard]] Int inverse_root(const Int& lambda) const {
    const int offset_bits = w_width(1);
    const int frac = sizes_.index_bits + offset_bits;
    const Int one = Int(1) << frac;
    const bool below_one = lambda >> (2 * sizes_.x_frac) == 0;
    const Int m = std::min<Int>(in_units_of(lambda, frac + (below_one ? 2 : 0), 2 * sizes_.x_frac),
                                4 * one - 1);
    // The segments of both octaves lie end to end.
    const Int place = m < 2 * one ? Int(m - one) : Int(m >> 1);
    const Int segment = place >> offset_bits;
    const Int w = (Int(1) << (offset_bits - 1)) - 1 - (place - (segment << offset_bits));

    const std::int64_t* const a =
        &sizes_.coefficients[static_cast<std::size_t>(segment * sizes_.terms)];
    Int y = a[sizes_.terms - 1];
    for (int power = sizes_.terms - 1; power > 0; --power) {
      const int width = w_width(power);
      const Truncation truncation{width, (product_loss(width) + 3) / 8};
      y = a[power - 1] + twice_product(shift_down(w, offset_bits - width), y, width, truncation);
    }
    return y >> (sizes_.y_frac - sizes_.k_frac - (below_one ? 1 : 0));
  }

  [[nodiscard]] Int scaled(const Int& k, const Int& x) const {
    return shift_down(twice_product(k, x, sizes_.k_frac + 2, sizes_.scaling),
                      sizes_.u_column() - sizes_.scaling.column);
  }

  [[nodiscard]] Entries<Int> exact_core(const std::array<Int, 4>& u) const {
    Quaternion codes{};
    for (std::size_t i = 0; i < u.size(); ++i) codes[i] = static_cast<std::int64_t>(u[i]);
    return unit_entries<Int>(spec_.arch, sizes_.u_frac, codes);
  }

  Spec spec_;
  NormalizeSizes sizes_;
  int dropped_;
  FaithfulEntries<Int> core_;
};

}  // namespace quatrot::model
