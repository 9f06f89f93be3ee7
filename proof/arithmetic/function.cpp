#include "proof/arithmetic/function.hpp"

#include <algorithm>

#include "proof/logic/unproved.hpp"

namespace quatrot::proof {

Binding Function::take_inputs(const Circuit& circuit, const Fields& fields) {
  Binding binding;
  for (const Field& field : fields) {
    const BitVector& port = circuit.inputs.at(field.name);
    bind_word(binding, port, inputs.emplace_back(logic.inputs(port.size())));
  }
  return binding;
}

void Function::take_results(const Circuit& circuit, const Fields& fields, const Image& image) {
  for (const Field& field : fields) outputs.push_back(image(circuit.outputs.at(field.name)));
  if (circuit.outputs.contains("overflow")) overflow = image(circuit.output("overflow"));
  if (circuit.outputs.contains("invalid")) invalid = image(circuit.output("invalid"));
}

bool Function::has_gates_of(const Function& other) {
  Binding same;
  bind_word(same, joined(other.inputs), joined(inputs));
  return results() == copy_of(other.logic, other.results(), logic, same)(other.results());
}

void require_inputs(const Logic& logic, const BitVector& bits,
                    const std::vector<BitVector>& allowed, const std::string& complaint) {
  BitVector known = joined(allowed);
  std::ranges::sort(known);
  if (!std::ranges::includes(known, logic.support(bits))) throw Unproved(complaint);
}

}  // namespace quatrot::proof
