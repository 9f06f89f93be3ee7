#include "proof/arithmetic/normalizer/parts.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "proof/arithmetic/blocks.hpp"
#include "proof/verilog/flatten.hpp"

namespace quatrot::proof {

namespace {

Cut cut_called(const Datapath& datapath, const std::string& name) {
  if (datapath.cuts.contains(name)) return datapath.cuts.at(name);
  throw Unproved("no wire is called " + name + ", and the proof finds it by name");
}

// With just one component of q at 1, only that component of x is not zero.
std::vector<Block> by_component(const Function& function, const std::vector<Block>& blocks,
                                const char* role) {
  std::vector<Block> ordered;
  for (const BitVector& component : function.inputs) {
    for (const Block& block : blocks) {
      LogicSimulation simulation(function.logic, block.operands.back().x);
      simulation.set(component, 0, 1);
      simulation.run();
      if (simulation.get(block.operands.back().x, 0) == 0) continue;
      ordered.push_back(block);
      break;
    }
  }
  std::set<std::string> names;
  for (const Block& block : ordered) names.insert(block.name);
  if (names.size() != function.inputs.size() || blocks.size() != names.size())
    throw Unproved(
        fmt::format("each component of x needs one {} of its own{}", role, naming_advice));
  return ordered;
}

}  // namespace

NormalizerParts find_normalizer_parts(const Design& design, Datapath whole) {
  NormalizerParts parts{std::move(whole)};
  const Function& function = parts.whole.function;
  parts.lambda = cut_called(parts.whole, "lambda");
  parts.k = cut_called(parts.whole, "k");
  const auto reads = [&](const Block& block, const BitVector& word) {
    return overlap(function.logic.support(bits_of(block.inputs)), word);
  };
  BitVector u;
  for (const char* name : {"u0", "u1", "u2", "u3"})
    u = joined({u, parts.u.emplace_back(cut_called(parts.whole, name)).word});
  for (Block block : parts.whole.blocks) {
    if (reads(block, parts.k.word)) {
      take_operands(design, function.logic, parts.k.word, block);
      parts.scalers.push_back(block);
    } else if (reads(block, joined(function.inputs))) {
      parts.squarers.push_back(block);
    } else if (reads(block, u)) {
      parts.core.push_back(block);
    }
  }

  parts.squarers = by_component(function, parts.squarers, "squarer");
  parts.scalers = by_component(function, parts.scalers, "multiplier by k");
  // A `*` may take x with more copies of its sign.
  const BitVector& x = parts.scalers[0].operands[1].x;
  parts.x_width = static_cast<int>(std::ranges::find(x, x.back()) - x.begin()) + 1;
  return parts;
}

BitVector opened(const Design& design, const Datapath& datapath, const BitVector& roots, Logic& to,
                 Binding known) {
  const Logic& logic = datapath.function.logic;
  std::function<BitVector(const BitVector&)> build;
  const auto open = [&](const Block& block) {
    // A block that reads its own output, through others, then finds these free inputs.
    bind_word(known, block.y, to.inputs(block.y.size()));
    const Circuit circuit = flatten(design, block.module);
    Binding held;
    for (const auto& [port, bits] : block.inputs)
      bind_word(held, circuit.inputs.at(port), build(bits));
    const Image image = settle(circuit, circuit.registers.empty() ? 0 : datapath.clocks, to, held);
    bind_word(known, block.y, image(bits_of(circuit.outputs, block.y_ports)));
  };
  build = [&](const BitVector& word) {
    return rebuild(logic, logic.cone(word), to, [&](Literal input) {
      for (const Block& block : datapath.blocks) {
        if (!known.contains(input) && overlap(block.y, {input})) open(block);
      }
      return bound_or_fresh(known, input, to);
    })(word);
  };
  return build(roots);
}

LayerEquations bound_blocks(const Design& design, const Datapath& datapath,
                            std::vector<Block>& blocks, int x_width, const BitVector& read,
                            const ProofOptions& options) {
  // The final bound judges the errors, so hardly any is too large here.
  LayerEquations layer{.inputs = Fields(blocks.size(), {"x", x_width}),
                       .outputs = {},
                       .dropped_bits = 2 * x_width,
                       .round = Round::faithful};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (Operand& operand : blocks[i].operands) operand.root = component_of(layer, i);
  }
  Datapath own{{datapath.function.logic, {}, {read}}, datapath.clocks, std::move(blocks)};
  check_blocks(layer, design, own, options);
  blocks = std::move(own.blocks);
  for (const Block& block : blocks) {
    if (block.accuracy.sign < 0 || block.accuracy.shift != blocks[0].accuracy.shift ||
        block.y.size() != blocks[0].y.size())
      throw Unproved(
          fmt::format("the result of {} has another sign or format than is due", block.name));
  }
  return layer;
}

}  // namespace quatrot::proof
