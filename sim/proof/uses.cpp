#include "sim/proof/uses.hpp"

#include <algorithm>
#include <optional>

#include "sim/proof/trace.hpp"
#include "sim/proof/unproved.hpp"

namespace quatrot::proof {
namespace {

/// For each slice of a block's words, the clocks from the first slice that enters.
using Stages = std::map<std::string, int>;

std::vector<std::string> operand_ports(const Block& block) {
  std::vector<std::string> ports;
  for (const Operand& operand : block.operands)
    ports.insert(ports.end(), operand.ports.begin(), operand.ports.end());
  return ports;
}

/// A block by itself from any state, with new values on all but its constants in every clock.
struct Run {
  Logic logic;
  std::vector<Pins> pins;  ///< By clock.

  Run(const Circuit& circuit, const Block& block, int clocks) {
    Binding held;
    for (const auto& [port, bits] : block.constants) bind_word(held, circuit.inputs.at(port), bits);
    unroll(
        circuit, clocks, logic, [&](int, Bit input) { return bound_or_fresh(held, input, logic); },
        [&](int, const Image& image) {
          pins.push_back(image_of(circuit.inputs, circuit.outputs, image));
        });
  }

  static Pins image_of(Pins inputs, Pins outputs, const Image& image) {
    inputs.merge(outputs);
    for (auto& pin : inputs) pin.second = image(pin.second);
    return inputs;
  }
};

/// From the age of the inputs that each output depends on. Constant outputs count as the latest.
Stages guess_stages(const Run& run, const Block& block) {
  struct Path {
    std::string from;
    std::string to;
    int clocks;
  };
  std::vector<Path> paths;
  for (const std::string& to : block.y_ports) {
    const Word support = run.logic.support(run.pins.back().at(to));
    for (const std::string& from : operand_ports(block)) {
      for (int age = 0; age < std::ssize(run.pins); ++age) {
        const Word& bits = run.pins.rbegin()[age].at(from);
        if (std::ranges::find_first_of(support, bits) != support.end())
          paths.push_back({from, to, age});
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
  for (const auto& pin : run.pins[0]) stages.try_emplace(pin.first, last);
  return stages;
}

/// The slices of the word whose use begins in `clock`; nothing if one falls after the last clock.
std::optional<Word> word_from(const std::vector<Pins>& pins, const std::vector<std::string>& ports,
                              const Stages& stages, std::size_t clock) {
  Word word;
  for (const std::string& port : ports) {
    if (clock + stages.at(port) >= pins.size()) return std::nullopt;
    word = joined({word, pins[clock + stages.at(port)].at(port)});
  }
  return word;
}

/// Shows that the slices of a result depend on those of one operand alone. They are then the same
/// function of it as when it is held until the block settles.
Stages stages_of(const Spec& spec, const Design& design, const Block& block) {
  const Run run(flatten(design, block.module), block, spec.stages);
  Stages stages = guess_stages(run, block);
  const auto x = word_from(run.pins, operand_ports(block), stages, 0);
  const auto y = word_from(run.pins, block.y_ports, stages, 0);
  const std::string complaint = block.name + " is not a pipeline of its operand alone";
  if (!x || !y) throw Unproved(complaint);
  require_inputs(run.logic, *y, {*x}, complaint);
  return stages;
}

Pins constants_among(const std::vector<Pins>& pins, const Box& box, const Block& block) {
  Pins constants;
  for (const auto& input : box.inputs) {
    const Word& bits = pins[0].at(input.first);
    const auto is_same = [&](const Pins& later) { return later.at(input.first) == bits; };
    if (std::ranges::max(bits) <= high && std::ranges::all_of(pins, is_same))
      constants[input.first] = bits;
  }
  for (const std::string& port : operand_ports(block)) constants.erase(port);
  return constants;
}

}  // namespace

Datapath cut_at_uses(const Spec& spec, const Design& design, int start) {
  const Circuit unit = flatten_to_blocks(spec, design, spec.name);
  std::vector<std::vector<Pins>> pins(unit.boxes.size());
  Datapath datapath{replay(spec, unit, start,
                           [&](const Image& image) {
                             for (std::size_t i = 0; i < pins.size(); ++i) {
                               pins[i].push_back(Run::image_of(unit.boxes[i].inputs,
                                                               unit.boxes[i].outputs, image));
                             }
                           }),
                    {}};
  const Function& function = datapath.function;
  const Word read = function.logic.support(function.results());
  std::vector<Word> sources(function.q.begin(), function.q.end());
  for (std::size_t i = 0; i < pins.size(); ++i) {
    Block block = block_of(spec, design, unit.boxes[i]);
    block.constants = constants_among(pins[i], unit.boxes[i], block);
    const Stages stages = stages_of(spec, design, block);
    for (std::size_t clock = 0; word_from(pins[i], operand_ports(block), stages, clock); ++clock) {
      const auto y = word_from(pins[i], block.y_ports, stages, clock);
      if (!y || std::ranges::find_first_of(*y, read) == y->end()) continue;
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
