// The golden model of any operation, with its values in the order of the signature's fields.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "generator/spec/signature.hpp"
#include "quatrot/model.hpp"

namespace quatrot {

/// A sample has a code for each of the signature's inputs, and zeros after them.
using Inputs = std::array<std::int64_t, max_inputs>;

inline Quaternion quaternion_of(const Inputs& inputs) {
  return {inputs[0], inputs[1], inputs[2], inputs[3]};
}

/// Returns the sample with this q in place of its own.
inline Inputs with_quaternion(const Quaternion& q, Inputs inputs = {}) {
  std::ranges::copy(q, inputs.begin());
  return inputs;
}

/// Finds a vector among the inputs of a sample. One that the signature does not have is zero.
class VectorInput {
 public:
  /// The `name` "v" stands for the fields v0, v1 and v2.
  VectorInput(const Spec& spec, const std::string& name)
      : first_(position_of(signature_of(spec).inputs, name + "0")) {}

  [[nodiscard]] Vector get(const Inputs& inputs) const {
    return first_ ? Vector{inputs[*first_], inputs[*first_ + 1], inputs[*first_ + 2]} : Vector{};
  }
  void set(Inputs& inputs, const Vector& codes) const {
    if (first_) std::ranges::copy(codes, &inputs[*first_]);
  }

 private:
  std::optional<std::size_t> first_;
};

/// Values and flags that the signature does not have are zero.
struct Outputs {
  std::array<Code, max_outputs> values{};
  bool overflow = false;
  bool invalid = false;

  [[nodiscard]] bool flag(std::string_view name) const {
    return name == "overflow" ? overflow : invalid;
  }
  friend bool operator==(const Outputs&, const Outputs&) = default;
};

/// It throws `Error` for a code that does not fit its field. Threads may share it.
using Reference = std::function<Outputs(const Inputs&)>;

/// Returns the model of the whole unit, which follows `signature_of`.
Reference reference_for(const Spec& spec);

/// Returns the model of its first layer, which follows `matrix_signature`.
Reference matrix_reference_for(const Spec& spec);

}  // namespace quatrot
