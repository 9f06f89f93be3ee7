#include "proof/arithmetic/datapath.hpp"

#include <algorithm>

#include "proof/arithmetic/samples.hpp"
#include "proof/verilog/cells.hpp"
#include "proof/verilog/flatten.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {
namespace {

// No architecture weighs an input more than this in an operand.
constexpr int max_root_weight = 2;

/// Returns 0 for a module that is no block.
std::size_t operand_count(const Spec& spec, const Module& module) {
  const std::string& name = module.source_name;
  const std::size_t prefix = name.starts_with(spec.name) ? spec.name.size() : 0;
  if (name.find("_square", prefix) != std::string::npos) return 1;
  return name == product_module_name || name.find("_multiply", prefix) != std::string::npos ? 2 : 0;
}

Block settled_block(const Spec& spec, const Design& design, const Box& box, const Image& image) {
  Block block = block_of(spec, design, box);
  for (const auto& [port, bits] : box.inputs) {
    block.inputs[port] = image(bits);
    if (std::ranges::max(image(bits)) <= high) block.side_inputs[port] = image(bits);
  }
  for (Operand& operand : block.operands) {
    operand.x = bits_of(block.inputs, operand.ports);
    for (const std::string& port : operand.ports) block.side_inputs.erase(port);
  }
  block.y = image(bits_of(box.outputs, block.y_ports));
  return block;
}

/// Reads the linear form off the operand's values with all inputs at 0, and with just one at 1.
void guess_root(const Function& function, Operand& operand) {
  const int count = static_cast<int>(function.inputs.size());
  LogicSimulation simulation(function.logic, operand.x);
  for (int i = 0; i < count; ++i) simulation.set(function.inputs[i], i + 1, 1);
  simulation.run();
  operand.offset = simulation.get(operand.x, 0);
  for (int i = 0; i < count; ++i) {
    const Int weight = simulation.get(operand.x, i + 1) - operand.offset;
    operand.root.push_back(
        static_cast<int>(std::clamp<Int>(weight, -max_root_weight, max_root_weight)));
  }
}

/// Builds the form, and notes its range among the facts.
BitVector build_linear(const LayerEquations& layer, Function& function, const Linear& form,
                       BitVector& facts) {
  BitVector total = constant(0);
  for (std::size_t i = 0; i < form.size(); ++i)
    total = add_multiple(function.logic, total, form[i], function.inputs[i]);
  add_bounds(function.logic, facts, total, range_of(layer, form));
  return total;
}

}  // namespace

// Pins whose names begin alike are the slices of one word, in the order of their indices, unless
// two start at the same index. The widest word comes first. Any other choice could only make the
// proof fail.
std::vector<std::vector<std::string>> words_among(const Pins& pins, const Module& module) {
  std::map<std::string, std::vector<std::string>> by_stem;
  for (const auto& [name, bits] : pins) by_stem[name.substr(0, name.find('_'))].push_back(name);
  const auto low_index = [&](const std::string& name) { return module.ports.at(name).low; };
  std::vector<std::vector<std::string>> words;
  for (auto& [stem, ports] : by_stem) {
    std::ranges::stable_sort(ports, {}, low_index);
    if (std::ranges::adjacent_find(ports, {}, low_index) == ports.end()) {
      words.push_back(ports);
    } else {
      for (const std::string& port : ports) words.push_back({port});
    }
  }
  std::ranges::stable_sort(words, std::greater(),
                           [&](const auto& ports) { return bits_of(pins, ports).size(); });
  return words;
}

Circuit flatten_to_blocks(const Spec& spec, const Design& design, const std::string& module) {
  return flatten(
      design, module, [&](const Module& inner) { return operand_count(spec, inner) > 0; },
      spec.has_invalid());
}

Block block_of(const Spec& spec, const Design& design, const Box& box) {
  const Module& module = design.at(box.module);
  const std::size_t count = operand_count(spec, module);
  const auto inputs = words_among(box.inputs, module);
  const auto outputs = words_among(box.outputs, module);
  if (inputs.size() < count || outputs.size() != 1) {
    throw Unproved(fmt::format(
        "{} is named as a {} and one output{}", box.instance,
        count == 1 ? "squarer, but has not one input" : "multiplier, but has not two inputs",
        naming_advice));
  }
  if (std::max(bits_of(box.inputs, inputs[0]).size(), bits_of(box.outputs).size()) >
      max_block_bits) {
    throw Unproved(fmt::format("{} has a word of more than {} bits", box.instance, max_block_bits));
  }
  Block block{box.instance, box.module};
  for (std::size_t k = 0; k < count; ++k) block.operands.push_back({inputs[k]});
  block.y_ports = outputs[0];
  // The equations have only twice each product, and a module may round as if it made that.
  const bool is_exact = module.source_name == product_module_name ||
                        module.source_name.find("_multiply_pieces") != std::string::npos;
  block.times = count == 2 && !is_exact ? 2 : 1;
  return block;
}

Datapath cut_at_blocks(const Spec& spec, const Signature& signature, const Design& design,
                       const std::string& core) {
  const Circuit circuit = flatten_to_blocks(spec, design, core);
  Datapath datapath{{}, spec.stages};
  Function& function = datapath.function;
  Binding held = function.take_inputs(circuit, signature.inputs);
  held.merge(carrying(spec, circuit));
  std::vector<BitVector> steady = function.inputs;
  for (const Box& box : circuit.boxes) {
    const BitVector outputs = bits_of(box.outputs);
    bind_word(held, outputs, steady.emplace_back(function.logic.inputs(outputs.size())));
  }
  const Image image = settle(circuit, spec.stages, function.logic, held);
  function.take_results(circuit, signature.outputs, image);
  require_inputs(function.logic, function.results(), steady,
                 "the logic after the squarers and multipliers does not settle");
  for (const Box& box : circuit.boxes) {
    if (box.module.empty()) {
      datapath.cuts[box.instance] = {image(bits_of(box.inputs)), image(bits_of(box.outputs))};
    } else {
      datapath.blocks.push_back(settled_block(spec, design, box, image));
    }
  }
  return datapath;
}

void take_operands(const Design& design, const Logic& logic, const BitVector& factor,
                   Block& block) {
  BitVector sorted = factor;
  std::ranges::sort(sorted);
  Pins others;
  for (const auto& [port, bits] : block.inputs) {
    const BitVector support = logic.support(bits);
    if (std::ranges::includes(sorted, support)) block.side_inputs[port] = bits;
    if (!overlap(factor, support)) others[port] = bits;
  }
  const auto words = words_among(others, design.at(block.module));
  if (words.empty()) throw Unproved(block.name + " takes no second factor");
  block.operands = {{{}, factor}, {words[0], bits_of(others, words[0])}};
  for (const std::string& port : words[0]) block.side_inputs.erase(port);
}

Range output_range(const LayerEquations& layer, const Block& block) {
  const auto& [sign, shift, error, zeros] = block.accuracy;
  const Range scaled = Range{sign, sign} * range_of(layer, block.exact()) + error;
  return {shift_up(scaled.least, shift), shift_down(scaled.most, shift)};
}

std::vector<BitVector> sources_of(const Datapath& datapath) {
  std::vector<BitVector> sources = datapath.function.inputs;
  sources.insert(sources.end(), datapath.addends.begin(), datapath.addends.end());
  for (const Block& block : datapath.blocks) sources.push_back(block.y);
  for (const auto& [name, cut] : datapath.cuts) sources.push_back(cut.word);
  return sources;
}

void check_pre_adders(const LayerEquations& layer, Datapath& datapath) {
  Function& function = datapath.function;
  BitVector component_facts;
  for (std::size_t i = 0; i < layer.inputs.size(); ++i) {
    build_linear(layer, function, component_of(layer, i), component_facts);
  }
  Diagrams diagrams(function.logic, interleaved(function.inputs));
  for (Block& block : datapath.blocks) {
    const std::string complaint = fmt::format("an operand of {} is not a sum of components of q{}",
                                              block.name, naming_advice);
    for (Operand& operand : block.operands) {
      require_inputs(function.logic, operand.x, function.inputs, complaint);
      guess_root(function, operand);
      BitVector facts = component_facts;
      const BitVector root = build_linear(layer, function, operand.root, facts);
      const BitVector due = sum(function.logic, root, constant(operand.offset));
      if (const auto found = diagrams.find(is_unequal(function.logic, operand.x, due), facts)) {
        const Codes codes = codes_in(*found, layer.inputs, function.inputs);
        throw Unproved(complaint, "at " + text_of(layer.inputs, codes), {codes});
      }
    }
  }
}

std::vector<Combination> check_identities(const LayerEquations& layer, const Datapath& datapath) {
  std::vector<Combination> combinations;
  for (std::size_t i = 0; i < layer.outputs.size(); ++i) {
    const auto used = blocks_behind(datapath, datapath.function.outputs[i]);
    std::vector<Product> products(datapath.blocks.size());
    for (const std::size_t j : used) products[j] = datapath.blocks[j].exact();
    const auto factors = as_sum_of_products(layer.forms[i], products);
    if (!factors) {
      throw Unproved(
          fmt::format("no sum of the {} squares and products behind {} is its polynomial{}",
                      used.size(), layer.outputs[i].name, naming_advice));
    }
    combinations.push_back(*factors);
  }
  return combinations;
}

std::vector<std::size_t> blocks_behind(const Datapath& datapath, const BitVector& bits) {
  const BitVector support = datapath.function.logic.support(bits);
  std::vector<std::size_t> found;
  for (std::size_t j = 0; j < datapath.blocks.size(); ++j) {
    if (overlap(datapath.blocks[j].y, support)) found.push_back(j);
  }
  return found;
}

Codes codes_in(const Assignment& assignment, const Fields& fields,
               const std::vector<BitVector>& words) {
  Codes codes;
  for (std::size_t i = 0; i < fields.size(); ++i)
    codes[fields[i].name] = static_cast<std::int64_t>(wrapped(value_in(assignment, words[i]), 64));
  return codes;
}

}  // namespace quatrot::proof
