#include "proof/arithmetic/uses.hpp"

#include <algorithm>
#include <optional>

#include "proof/arithmetic/datapath.hpp"
#include "proof/verilog/flatten.hpp"

namespace quatrot::proof {
namespace {

/// Each slice of a block's words comes so many clocks after the first slice that enters.
using Stages = std::map<std::string, int>;

std::vector<std::string> operand_ports(const Block& block) {
  std::vector<std::string> ports;
  for (const Operand& operand : block.operands)
    ports.insert(ports.end(), operand.ports.begin(), operand.ports.end());
  return ports;
}

Pins image_of(Pins inputs, Pins outputs, const Image& image) {
  inputs.merge(outputs);
  for (auto& pin : inputs) pin.second = image(pin.second);
  return inputs;
}

/// Goes by the age of the inputs that each output depends on. Constant outputs count as the latest.
Stages guess_stages(const Logic& logic, const std::vector<Pins>& pins, const Block& block) {
  struct Path {
    std::string from;
    std::string to;
    int clocks;
  };
  std::vector<Path> paths;
  for (const std::string& to : block.y_ports) {
    const BitVector support = logic.support(pins.back().at(to));
    for (const std::string& from : operand_ports(block)) {
      for (int age = 0; age < std::ssize(pins); ++age) {
        if (overlap(support, pins.rbegin()[age].at(from))) paths.push_back({from, to, age});
      }
    }
  }
  Stages stages;
  if (!paths.empty()) stages[paths[0].from] = 0;
  for (std::size_t pass = 0; pass < paths.size(); ++pass) {
    for (const auto& [from, to, clocks] : paths) {
      if (stages.contains(from)) stages.try_emplace(to, stages.at(from) + clocks);
      if (stages.contains(to)) stages.try_emplace(from, stages.at(to) - clocks);
    }
  }
  int first = 0;
  int last = 0;
  for (const auto& [port, stage] : stages) first = std::min(first, stage);
  for (auto& [port, stage] : stages) last = std::max(last, stage -= first);
  for (const auto& pin : pins[0]) stages.try_emplace(pin.first, last);
  return stages;
}

/// Returns the word whose use begins in `clock`, unless a slice falls after the last clock.
std::optional<BitVector> word_from(const std::vector<Pins>& pins,
                                   const std::vector<std::string>& ports, const Stages& stages,
                                   std::size_t clock) {
  BitVector word;
  for (const std::string& port : ports) {
    if (clock + stages.at(port) >= pins.size()) return std::nullopt;
    word = joined({word, pins[clock + stages.at(port)].at(port)});
  }
  return word;
}

/// Shows that the slices of a result depend on those of one operand alone. They are then the same
/// function of it as when it is held until the block settles.
Stages stages_of(const Circuit& circuit, const Block& block, int clocks) {
  // The block runs by itself from any state, with new values on all but its constants.
  Logic logic;
  std::vector<Pins> pins;
  Binding held;
  for (const auto& [port, bits] : block.side_inputs) bind_word(held, circuit.inputs.at(port), bits);
  settle(circuit, clocks, logic, held, [&](const Image& image) {
    pins.push_back(image_of(circuit.inputs, circuit.outputs, image));
  });
  Stages stages = guess_stages(logic, pins, block);
  const auto x = word_from(pins, operand_ports(block), stages, 0);
  const auto y = word_from(pins, block.y_ports, stages, 0);
  const std::string complaint = block.name + " is not a pipeline of its operand alone";
  if (!x || !y) throw Unproved(complaint);
  require_inputs(logic, *y, {*x}, complaint);
  return stages;
}

Pins constants_among(const std::vector<Pins>& pins, const Box& box, const Block& block) {
  Pins constants;
  for (const auto& input : box.inputs) {
    const BitVector& bits = pins[0].at(input.first);
    const auto is_same = [&](const Pins& later) { return later.at(input.first) == bits; };
    if (std::ranges::max(bits) <= high && std::ranges::all_of(pins, is_same))
      constants[input.first] = bits;
  }
  for (const std::string& port : operand_ports(block)) constants.erase(port);
  return constants;
}

}  // namespace

Datapath cut_at_uses(const Spec& spec, const Design& design, const std::string& module,
                     const ModelRun& run) {
  const Circuit unit = flatten_to_blocks(spec, design, module);
  std::vector<std::vector<Pins>> pins(unit.boxes.size());
  Datapath datapath{run(unit, [&](const Image& image) {
    for (std::size_t i = 0; i < pins.size(); ++i)
      pins[i].push_back(image_of(unit.boxes[i].inputs, unit.boxes[i].outputs, image));
  })};
  const Function& function = datapath.function;
  const BitVector read = function.logic.support(function.results());
  std::vector<BitVector> sources = function.inputs;
  for (std::size_t i = 0; i < pins.size(); ++i) {
    Block block = block_of(spec, design, unit.boxes[i]);
    block.side_inputs = constants_among(pins[i], unit.boxes[i], block);
    datapath.clocks = static_cast<int>(pins[i].size()) - 1;
    const Stages stages = stages_of(flatten(design, block.module), block, datapath.clocks);
    for (std::size_t clock = 0; word_from(pins[i], operand_ports(block), stages, clock); ++clock) {
      const auto y = word_from(pins[i], block.y_ports, stages, clock);
      if (!y || !overlap(*y, read)) continue;
      Block& use = datapath.blocks.emplace_back(block);
      use.name += " in clock " + std::to_string(clock);
      use.y = sources.emplace_back(*y);
      for (Operand& operand : use.operands)
        operand.x = word_from(pins[i], operand.ports, stages, clock).value();
    }
  }
  require_inputs(function.logic, function.results(), sources,
                 "a result depends on more than its sample's squares");
  return datapath;
}

}  // namespace quatrot::proof
