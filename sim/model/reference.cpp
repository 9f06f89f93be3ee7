#include "sim/model/reference.hpp"

#include <algorithm>
#include <string>

#include "quatrot/error.hpp"
#include "quatrot/wide.hpp"
#include "sim/model/entries.hpp"
#include "sim/model/faithful.hpp"
#include "sim/model/normalize.hpp"
#include "sim/model/output_format.hpp"
#include "sim/model/rotation.hpp"

namespace quatrot {

namespace {

using model::Entries;
using model::Int128;

Code code_of(std::int64_t value) { return value; }

Code code_of(Int128 value) {
  Code code(static_cast<std::int64_t>(value >> 64));
  code.limbs = {static_cast<std::uint64_t>(value), code.limbs[0], code.limbs[1]};
  return code;
}

Code code_of(const Wide& value) { return to_code(value); }

[[noreturn]] void refuse_code(std::int64_t code, int width) {
  throw Error("the code " + std::to_string(code) + " does not fit a signed input of " +
              std::to_string(width) + " bits");
}

template <class Int>
class Arithmetic {
 public:
  Arithmetic(const Spec& spec, bool rotates)
      : spec_(spec),
        fields_((rotates ? signature_of(spec) : matrix_signature(spec)).inputs),
        format_(matrix_signature(spec).outputs[0], spec.dropped_bits(), spec.round, spec.overflow) {
    if (rotates) rotation_.emplace(spec);
    if (spec.input == Input::normalize && !model::normalizes_by_division(spec)) {
      normalized_.emplace(spec);
    } else if (spec.round == Round::faithful && !spec.has_whole_products()) {
      faithful_.emplace(spec.arch, spec.input == Input::unit, spec.width, spec.frac,
                        spec.dropped_bits());
    }
  }

  Outputs operator()(const Inputs& inputs) const {
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const int width = fields_[i].width;
      if (inputs[i] < least_code(width) || inputs[i] > most_code(width))
        refuse_code(inputs[i], width);
    }
    const Quaternion q = quaternion_of(inputs);
    bool overflow = false;
    Entries<Int> r = saturated(format_, rounded(q), overflow);
    if (spec_.transpose) r = {r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]};
    if (rotation_) r = saturated(rotation_->format(), rotation_->rounded(r, inputs), overflow);
    return {model::each(r, [](const Int& entry) { return code_of(entry); }), overflow,
            spec_.has_invalid() && q == Quaternion{}};
  }

 private:
  [[nodiscard]] Entries<Int> unrounded(const Quaternion& q) const {
    if (faithful_) return (*faithful_)({q[0], q[1], q[2], q[3]});
    if (spec_.input == Input::unit) return model::unit_entries<Int>(spec_.arch, spec_.frac, q);
    return model::exact_entries<Int>(q);
  }

  [[nodiscard]] Entries<Int> rounded(const Quaternion& q) const {
    if (normalized_) return (*normalized_)(q);
    return spec_.has_invalid() ? model::divided_entries<Int>(spec_, q)
                               : format_.round(unrounded(q));
  }

  static Entries<Int> saturated(const model::OutputFormat<Int>& format, const Entries<Int>& values,
                                bool& overflow) {
    Entries<Int> r = format.limit(values);
#pragma GCC unroll 9
    for (std::size_t i = 0; i < r.size(); ++i) overflow |= r[i] != values[i];
    return r;
  }

  Spec spec_;
  Fields fields_;
  model::OutputFormat<Int> format_;
  std::optional<model::FaithfulEntries<Int>> faithful_;
  std::optional<model::NormalizedEntries<Int>> normalized_;
  std::optional<model::DotProducts<Int>> rotation_;
};

Reference narrowest_arithmetic(const Spec& spec, bool rotates) {
  int bits = std::max(2 * spec.width + 2 + std::max(0, -spec.dropped_bits()), spec.out_width) + 2;
  if (spec.input == Input::normalize) bits = std::max(bits, model::normalize_bits(spec));
  if (rotates) bits = std::max(bits, model::rotation_bits(spec));
  if (bits <= 64) return Arithmetic<std::int64_t>(spec, rotates);
  if (bits <= 128) return Arithmetic<Int128>(spec, rotates);
  return Arithmetic<Wide>(spec, rotates);
}

}  // namespace

Reference reference_for(const Spec& spec) { return narrowest_arithmetic(spec, spec.rotates()); }

Reference matrix_reference_for(const Spec& spec) { return narrowest_arithmetic(spec, false); }

}  // namespace quatrot
