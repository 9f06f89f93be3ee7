#include "sim/cosim/bound.hpp"

#include <fmt/format.h>

#include <cmath>

#include "quatrot/wide.hpp"
#include "sim/model/entries.hpp"
#include "sim/model/rotation.hpp"

namespace quatrot::cosim {
namespace {

using model::Entries;
using model::Int128;

bool is_code_of(const Code& code, const Wide& value) { return code == to_code(value); }

bool is_code_of(const Code& code, Int128 value) {
  const Code upper(static_cast<std::int64_t>(value >> 64));
  return code.limbs ==
         std::array{static_cast<std::uint64_t>(value), upper.limbs[0], upper.limbs[1]};
}

/// Checks the outputs of one layer against their exact values.
template <class Int>
class LayerBound {
 public:
  LayerBound(Fields fields, Overflow overflow, const char* source, std::optional<double> promised)
      : fields_(std::move(fields)),
        source_(source),
        promised_(promised),
        wraps_(overflow == Overflow::wrap) {
    if (overflow != Overflow::clamp) return;
    least_ = -(Int(1) << fields_[0].frac);
    most_ = std::min(most_, Int(-least_));
  }

  /// Output i is to be `exact[i] / divisor` in LSB. `overflowed` is the flag of the layer before.
  [[nodiscard]] std::string faults(const Entries<Int>& exact, const Int& divisor,
                                   const Outputs& outputs, bool overflowed = false) const {
    std::string text;
    bool may_overflow = overflowed;
    bool must_overflow = overflowed;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const Int toward_zero = exact[i] / divisor;
      const Int rest = exact[i] - toward_zero * divisor;
      bool fits = false;
      bool overflows = false;
      for (const Int& near : {toward_zero, Int(toward_zero + int{rest > 0} - int{rest < 0})}) {
        const Int code = fitted(near);
        if (is_code_of(outputs.values[i], code)) (code == near ? fits : overflows) = true;
      }
      if (fits && promised_) {
        const double share = std::abs(static_cast<double>(rest) / static_cast<double>(divisor));
        const double error = is_code_of(outputs.values[i], toward_zero) ? share : 1 - share;
        if (error > *promised_ + 1e-9 && !(outputs.overflow && overflows)) {
          text += fmt::format("\n  {}: {} is {:.4f} LSB from {}, and the header promises {}",
                              fields_[i].name, to_string(outputs.values[i]), error, source_,
                              *promised_);
        }
      }
      if (!fits && !overflows) {
        text += fmt::format("\n  {}: {} is 1 LSB or more from {}", fields_[i].name,
                            to_string(outputs.values[i]), source_);
      }
      may_overflow |= overflows;
      must_overflow |= !fits;
    }
    if (!text.empty() || (outputs.overflow ? may_overflow : !must_overflow)) return text;
    return fmt::format("\n  overflow does not follow from {}", source_);
  }

 private:
  [[nodiscard]] Int fitted(const Int& value) const {
    if (!wraps_) return std::clamp(value, least_, most_);
    return value + shift_down(value - least_, fields_[0].width) * 2 * least_;
  }

  Fields fields_;
  const char* source_;
  std::optional<double> promised_;
  bool wraps_;
  Int least_ = -(Int(1) << (fields_[0].width - 1));
  Int most_ = -least_ - 1;
};

template <class Int>
BoundCheck matrix_bound(const Spec& spec, const Promises& promises) {
  const LayerBound<Int> layer(matrix_signature(spec).outputs, spec.overflow, "equation (1)",
                              promises.entry_error);
  return [=](const Inputs& inputs, const Outputs& outputs) {
    const bool invalid = spec.has_invalid() && quaternion_of(inputs) == Quaternion{};
    const Quaternion q = invalid ? Quaternion{1, 0, 0, 0} : quaternion_of(inputs);
    Entries<Int> r = spec.input == Input::unit ? model::unit_entries<Int>(spec.arch, spec.frac, q)
                                               : model::exact_entries<Int>(q);
    if (spec.transpose) r = {r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]};
    for (Int& entry : r) entry *= Int(1) << spec.out_frac;
    Int divisor = Int(1) << (2 * spec.frac);
    if (spec.input == Input::normalize) {
      divisor = 0;
      for (const std::int64_t component : q) divisor += Int(component) * component;
    }
    return layer.faults(r, divisor, outputs) +
           (outputs.invalid == invalid ? "" : "\n  invalid does not say whether q is zero");
  };
}

BoundCheck narrowest_matrix_bound(const Spec& spec, const Promises& promises) {
  const int bits = std::max(2 * spec.width + 2 + spec.out_frac, spec.out_width) + 2;
  if (bits <= 64) return matrix_bound<std::int64_t>(spec, promises);
  if (bits <= 128) return matrix_bound<Int128>(spec, promises);
  return matrix_bound<Wide>(spec, promises);
}

// No port shows the entries. So the model's are held to their own bound, and y to their exact sums.
template <class Int>
BoundCheck rotation_bound(const Spec& spec, const Promises& promises,
                          Int (*value_of)(const Code&)) {
  const Reference matrix_of = matrix_reference_for(spec);
  const BoundCheck first_layer = narrowest_matrix_bound(spec, promises);
  const LayerBound<Int> layer(signature_of(spec).outputs,
                              spec.overflow == Overflow::wrap ? Overflow::wrap : Overflow::saturate,
                              spec.translate ? "the matrix times v, plus t" : "the matrix times v",
                              promises.vector_error);
  const VectorInput vector(spec, "v");
  const VectorInput translation(spec, "t");
  const Int lsb = Int(1) << spec.out_frac;
  return [=](const Inputs& inputs, const Outputs& outputs) {
    Outputs matrix = matrix_of(inputs);
    matrix.invalid = outputs.invalid;
    const Vector v = vector.get(inputs);
    const Vector t = translation.get(inputs);
    Entries<Int> sums{lsb * t[0], lsb * t[1], lsb * t[2]};
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i / 3] += value_of(matrix.values[i]) * v[i % 3];
    return first_layer(inputs, matrix) + layer.faults(sums, lsb, outputs, matrix.overflow);
  };
}

}  // namespace

BoundCheck faithful_bound(const Spec& spec, const Promises& promises) {
  if (!spec.rotates()) return narrowest_matrix_bound(spec, promises);
  if (model::rotation_bits(spec) > 64) return rotation_bound(spec, promises, to_wide);
  return rotation_bound<std::int64_t>(spec, promises, [](const Code& code) { return code.low(); });
}

}  // namespace quatrot::cosim
