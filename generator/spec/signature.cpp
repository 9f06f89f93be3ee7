#include "generator/spec/signature.hpp"

#include <algorithm>

namespace quatrot {
namespace {

// This is the one place that packs lanes. The first name gets lane `first_lane` of its group, and
// the others follow it round.
void add_fields(Fields& fields, const std::vector<std::string>& names, Field format,
                std::size_t first_lane = 0) {
  const int start = tdata_bits(fields);
  for (std::size_t i = 0; i < names.size(); ++i) {
    format.name = names[i];
    format.offset = start + static_cast<int>((first_lane + i) % names.size()) * format.lane_bits();
    fields.push_back(format);
  }
}

}  // namespace

Signature matrix_signature(const Spec& spec) {
  Signature signature{.parameters = {{"WIDTH", spec.width},
                                     {"FRAC", spec.frac},
                                     {"OUT_WIDTH", spec.out_width},
                                     {"OUT_FRAC", spec.out_frac}}};
  add_fields(signature.inputs, {"q0", "q1", "q2", "q3"}, {"", spec.width, spec.frac},
             spec.order == Order::xyzw ? 3 : 0);
  add_fields(signature.outputs, {"r00", "r01", "r02", "r10", "r11", "r12", "r20", "r21", "r22"},
             {"", spec.out_width, spec.out_frac, "OUT_"});
  if (spec.has_overflow()) signature.flags.emplace_back("overflow");
  if (spec.has_invalid()) signature.flags.emplace_back("invalid");
  return signature;
}

Signature signature_of(const Spec& spec) {
  Signature signature = matrix_signature(spec);
  if (!spec.rotates()) return signature;
  add_fields(signature.inputs, {"v0", "v1", "v2"},
             {"", spec.vector_width, spec.vector_frac, "VECTOR_"});
  const Field y{"", spec.vector_out_width, spec.vector_frac, "VECTOR_OUT_"};
  if (spec.translate) add_fields(signature.inputs, {"t0", "t1", "t2"}, y);
  signature.outputs.clear();
  add_fields(signature.outputs, {"y0", "y1", "y2"}, y);
  signature.parameters.insert(
      signature.parameters.end(),
      {{"VECTOR_WIDTH", spec.vector_width}, {"VECTOR_OUT_WIDTH", spec.vector_out_width}});
  return signature;
}

Fields vector_inputs(const Spec& spec) {
  const Fields inputs = signature_of(spec).inputs;
  return {inputs.begin() + std::ssize(matrix_signature(spec).inputs), inputs.end()};
}

Signature dot_signature(const Spec& spec) {
  Signature signature = signature_of(spec);
  signature.inputs = matrix_signature(spec).outputs;
  for (const Field& field : vector_inputs(spec)) signature.inputs.push_back(field);
  signature.inputs.push_back({"matrix_overflow", 1});
  return signature;
}

Signature dot_stream_signature(const Spec& spec) {
  const Signature matrix = matrix_signature(spec);
  Signature signature = signature_of(spec);
  signature.inputs = matrix.outputs;
  for (Field field : vector_inputs(spec)) {
    field.offset += tdata_bits(matrix.outputs) - tdata_bits(matrix.inputs);
    signature.inputs.push_back(field);
  }
  signature.flags = {"overflow"};
  return signature;
}

std::optional<std::size_t> position_of(const Fields& fields, const std::string& name) {
  const auto field = std::ranges::find(fields, name, &Field::name);
  if (field == fields.end()) return std::nullopt;
  return static_cast<std::size_t>(field - fields.begin());
}

int total_bits(const Fields& fields) {
  int bits = 0;
  for (const Field& field : fields) bits += field.width;
  return bits;
}

int tdata_bits(const Fields& fields) {
  int bits = 0;
  for (const Field& field : fields) bits += field.lane_bits();
  return bits;
}

Fields in_lane_order(Fields fields) {
  std::ranges::sort(fields, {}, &Field::offset);
  return fields;
}

std::vector<Fields> by_format(const Fields& fields) {
  std::vector<Fields> runs;
  for (const Field& field : fields) {
    if (runs.empty() || runs.back()[0].prefix != field.prefix) runs.emplace_back();
    runs.back().push_back(field);
  }
  return runs;
}

std::vector<std::string> names_of(const Fields& fields, const std::string& suffix) {
  std::vector<std::string> names;
  for (const Field& field : fields) names.push_back(field.name + suffix);
  return names;
}

}  // namespace quatrot
