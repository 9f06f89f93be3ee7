// The second layer of `--op rotate`: three dot products over the rounded entries.
#pragma once

#include <algorithm>
#include <cstddef>

#include "sim/model/faithful.hpp"
#include "sim/model/output_format.hpp"
#include "sim/model/reference.hpp"

namespace quatrot::model {

/// `Int` needs this many bits.
inline int rotation_bits(const Spec& spec) {
  const int y_bits = spec.vector_out_width + (spec.translate ? spec.out_frac + 2 : 0);
  return std::max(spec.out_width + spec.vector_width + 2, y_bits) + 2;
}

template <class Int>
class DotProducts {
 public:
  // A sum of doubled products has one fraction bit more than an entry. Only entries are clamped.
  explicit DotProducts(const Spec& spec)
      : vector_(spec, "v"),
        translation_(spec, "t"),
        lsb_(Int(1) << (spec.out_frac + 1)),
        width_(spec.vector_width),
        format_(signature_of(spec).outputs[0], spec.out_frac + 1, spec.round,
                spec.overflow == Overflow::clamp ? Overflow::saturate : spec.overflow) {
    if (spec.round == Round::faithful && !spec.has_whole_dot_products())
      truncation_ = deepest_truncation(product_loss, 3, spec.out_frac + 1);
  }

  /// Returns the three components, rounded but not yet saturated, followed by zeros.
  [[nodiscard]] Entries<Int> rounded(const Entries<Int>& r, const Inputs& inputs) const {
    const Vector v = vector_.get(inputs);
    const Vector t = translation_.get(inputs);
    Entries<Int> sums{lsb_ * t[0], lsb_ * t[1], lsb_ * t[2]};
    for (std::size_t i = 0; i < r.size(); ++i)
      sums[i / 3] += truncated_twice_product(Int(v[i % 3]), r[i], width_, truncation_);
    return format_.round(sums);
  }

  [[nodiscard]] const OutputFormat<Int>& format() const { return format_; }

 private:
  VectorInput vector_;
  VectorInput translation_;
  Int lsb_;
  int width_;
  OutputFormat<Int> format_;
  Truncation truncation_;
};

}  // namespace quatrot::model
