#include "quatrot/model.hpp"

#include <algorithm>
#include <string>

#include "generator/spec/latency.hpp"
#include "quatrot/error.hpp"
#include "quatrot/wide.hpp"
#include "sim/model/entries.hpp"
#include "sim/model/faithful.hpp"
#include "sim/model/normalize.hpp"
#include "sim/model/output_format.hpp"
#include "sim/model/reference.hpp"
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

template <std::size_t Count>
void check_codes(const std::array<std::int64_t, Count>& codes, int width) {
  for (const std::int64_t code : codes) {
    if (code < least_code(width) || code > most_code(width)) refuse_code(code, width);
  }
}

template <class Int>
class Arithmetic {
 public:
  explicit Arithmetic(const Spec& spec) : spec_(spec), format_(spec) {
    if (spec.rotates()) rotation_.emplace(spec);
    if (spec.input == Input::normalize && !spec.serial) {
      normalized_.emplace(spec);
    } else if (spec.round == Round::faithful && !spec.has_whole_products()) {
      faithful_.emplace(spec.arch, spec.input == Input::unit, spec.width, spec.frac,
                        spec.dropped_bits());
    }
  }

  Outputs operator()(const Inputs& inputs) const {
    check_codes(inputs.q, spec_.width);
    bool overflow = false;
    Entries<Int> r = saturated(format_, rounded(inputs.q), overflow);
    if (spec_.transpose) r = {r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]};
    if (rotation_) {
      check_codes(inputs.v, spec_.vector_width);
      r = saturated(rotation_->format(), rotation_->rounded(r, inputs.v), overflow);
    }
    return {model::each(r, [](const Int& entry) { return code_of(entry); }), overflow,
            spec_.has_invalid() && inputs.q == Quaternion{}};
  }

 private:
  [[nodiscard]] Entries<Int> unrounded(const Quaternion& q) const {
    if (faithful_) return (*faithful_)({q[0], q[1], q[2], q[3]});
    if (spec_.input == Input::unit) return model::unit_entries<Int>(spec_, q);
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
  model::OutputFormat<Int> format_;
  std::optional<model::FaithfulEntries<Int>> faithful_;
  std::optional<model::NormalizedEntries<Int>> normalized_;
  std::optional<model::Rotation<Int>> rotation_;
};

}  // namespace

Reference reference_for(const Spec& spec) {
  int bits = std::max(2 * spec.width + 2 + std::max(0, -spec.dropped_bits()), spec.out_width) + 2;
  if (spec.input == Input::normalize) bits = std::max(bits, model::normalize_bits(spec));
  if (spec.rotates()) bits = std::max(bits, model::rotation_bits(spec));
  if (bits <= 64) return Arithmetic<std::int64_t>(spec);
  if (bits <= 128) return Arithmetic<Int128>(spec);
  return Arithmetic<Wide>(spec);
}

Model::Model(const Spec& spec) {
  evaluate_ = [reference = reference_for(matrix_spec(spec))](const Quaternion& q) {
    const Outputs outputs = reference({q});
    return Result{outputs.values, outputs.overflow, outputs.invalid};
  };
  if (!spec.rotates()) return;
  rotate_ = [reference = reference_for(spec)](const Quaternion& q, const Vector& v) {
    const auto [values, overflow, invalid] = reference({q, v});
    return Rotated{{values[0], values[1], values[2]}, overflow, invalid};
  };
}

Rotated Model::operator()(const Quaternion& q, const Vector& v) const {
  if (!rotate_) throw Error("only the model of --op rotate takes a vector");
  return rotate_(q, v);
}

bool defined_for(const Spec& spec, const Quaternion& q) {
  if (spec.input != Input::unit) return true;
  Int128 room = Int128{5} << (2 * spec.frac - 2);
  for (const std::int64_t component : q) {
    room -= Int128{component} * component;
    if (room < 0) return false;
  }
  return true;
}

}  // namespace quatrot
