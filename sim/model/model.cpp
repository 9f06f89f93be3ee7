#include "quatrot/model.hpp"

#include "quatrot/error.hpp"
#include "sim/model/entries.hpp"
#include "sim/model/reference.hpp"

namespace quatrot {

Model::Model(const Spec& spec) : translates_(spec.translate) {
  evaluate_ = [reference = matrix_reference_for(spec)](const Quaternion& q) {
    const Outputs outputs = reference(with_quaternion(q));
    return Result{outputs.values, outputs.overflow, outputs.invalid};
  };
  if (!spec.rotates()) return;
  rotate_ = [reference = reference_for(spec), vector = VectorInput(spec, "v"),
             translation = VectorInput(spec, "t")](const Quaternion& q, const Vector& v,
                                                   const Vector& t) {
    Inputs inputs = with_quaternion(q);
    vector.set(inputs, v);
    translation.set(inputs, t);
    const auto [values, overflow, invalid] = reference(inputs);
    return Rotated{{values[0], values[1], values[2]}, overflow, invalid};
  };
}

Rotated Model::operator()(const Quaternion& q, const Vector& v) const {
  if (!rotate_) throw Error("only the model of --op rotate takes a vector");
  if (translates_) throw Error("the model of --translate takes t after v");
  return rotate_(q, v, {});
}

Rotated Model::operator()(const Quaternion& q, const Vector& v, const Vector& t) const {
  if (!translates_) throw Error("only the model of --translate takes a translation");
  return rotate_(q, v, t);
}

bool defined_for(const Spec& spec, const Quaternion& q) {
  if (spec.input != Input::unit) return true;
  model::Int128 room = model::Int128{5} << (2 * spec.frac - 2);
  for (const std::int64_t component : q) {
    room -= model::Int128{component} * component;
    if (room < 0) return false;
  }
  return true;
}

}  // namespace quatrot
