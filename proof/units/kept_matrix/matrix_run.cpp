#include "proof/units/kept_matrix/matrix_run.hpp"

#include <fmt/format.h>

#include "generator/spec/kind.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {

// Constants fold, so `start` alone decides `done` and every select and enable.
MatrixRun run_matrix(const Spec& spec, const Circuit& matrix, const Visitor& visit) {
  const Signature signature = matrix_signature(spec);
  MatrixRun run;
  Function& function = run.function;
  const Binding q = function.take_inputs(matrix, signature.inputs);
  const auto value = [&](int clock, Literal input) {
    if (input == matrix.input("start")) return clock == 0 ? high : low;
    return bound_or_fresh(q, input, function.logic);
  };
  std::optional<Image> last;
  unroll(matrix, kind::KeptMatrix::max_matrix_latency, function.logic, value,
         [&](const Image& image) {
           if (last) return;
           const Literal done = image(matrix.output("done"));
           if (done != low) last = image;
           if (done == low && visit) visit(image);
           run.clocks += done == low ? 1 : 0;
         });
  if (!last || run.clocks == 0 || (*last)(matrix.output("done")) != high) {
    throw Unproved(fmt::format("done must fall with start, and rise a fixed 1 to {} clocks later",
                               kind::KeptMatrix::max_matrix_latency));
  }
  function.take_results(matrix, signature.outputs, *last);
  for (const Register& reg : registers_behind(matrix, bits_of(matrix.outputs))) {
    if ((*last)(reg.next) == (*last)(reg.state)) continue;
    throw Unproved(matrix.names.at(reg.state) + " may change while done is high");
  }
  return run;
}

Function composed(const Spec& spec, Function matrix, const Function& core) {
  BitVector given = joined(matrix.outputs);
  const Fields fields = signature_of(spec).inputs;
  for (std::size_t i = matrix.inputs.size(); i < fields.size(); ++i)
    given = joined({given, matrix.inputs.emplace_back(matrix.logic.inputs(fields[i].width))});
  given.push_back(matrix.overflow);
  Binding binding;
  bind_word(binding, joined(core.inputs), given);
  const Image image = copy_of(core.logic, core.results(), matrix.logic, binding);
  matrix.outputs.clear();
  for (const BitVector& output : core.outputs) matrix.outputs.push_back(image(output));
  matrix.overflow = image(core.overflow);
  return matrix;
}

}  // namespace quatrot::proof
