#include "proof/units/loop/multipliers.hpp"

#include <fmt/format.h>

#include "generator/spec/structure.hpp"
#include "proof/arithmetic/adders.hpp"
#include "proof/logic/induction.hpp"
#include "proof/logic/polynomial.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/verilog/flatten.hpp"
#include "proof/verilog/ports.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::proof {
namespace {

constexpr std::size_t max_sum_bits = 2 * max_block_bits;
constexpr int sampled_rounds = 16;

MultiplyAdd words_of(const Pins& inputs, const Pins& outputs, const std::string& name) {
  const auto word = [&](const Pins& pins, const char* port) {
    if (!pins.contains(port) || pins.at(port).size() > max_sum_bits)
      throw Unproved(
          fmt::format("{} needs a port {} of at most {} bits", name, port, max_sum_bits));
    return pins.at(port);
  };
  const auto bit = [&](const char* port) {
    return inputs.contains(port) ? inputs.at(port).at(0) : low;
  };
  MultiplyAdd words{word(inputs, "x"), word(inputs, "y"),      bit("y_carry"),
                    bit("negate"),     word(inputs, "addend"), word(outputs, "sum")};
  if (words.addend.size() != words.sum.size() || words.x.size() + words.y.size() > max_sum_bits)
    throw Unproved(name + " has an addend that is not as wide as its sum, or too wide a product");
  return words;
}

// Most faults show in a few samples, which the algebra could take long to settle.
void sample_products(const Logic& logic, const MultiplyAdd& words, const std::string& complaint) {
  const BitVector inputs = logic.support(words.operands());
  LogicSimulation simulation(logic, joined({words.sum, inputs}));
  Random random(1);
  for (int round = 0; round < sampled_rounds; ++round) {
    for (const Literal input : inputs) simulation.set_lanes(input, random());
    simulation.run();
    for (int lane = 0; lane < LogicSimulation::lanes; ++lane) {
      const auto value = [&](const BitVector& word) { return simulation.get(word, lane); };
      const Int y =
          (words.negate == high ? -1 : 1) * (value(words.y) + value({words.y_carry, low}));
      const Int error = value(words.sum) - value(words.addend) - value(words.x) * y;
      if (modulo(error, static_cast<int>(words.sum.size())) == 0) continue;
      throw Unproved(complaint, fmt::format("for x = {}, y + y_carry = {} and addend = {}",
                                            value(words.x), y, value(words.addend)));
    }
  }
}

void check_product(const Logic& logic, const MultiplyAdd& words, const std::string& name) {
  const std::string complaint = name + " does not give addend + x (y + y_carry)";
  sample_products(logic, words, complaint);
  BitSum digit = weighted(words.y);
  digit.emplace_back(words.y_carry, 1);
  Polynomial error(static_cast<int>(words.sum.size()));
  error.add_product(1, undo_adders(logic, words.sum));
  error.add_product(-1, weighted(words.addend));
  error.add_product(words.negate == high ? 1 : -1, weighted(words.x), digit);
  try {
    error.rewrite(logic);
  } catch (const Unproved& limit) {
    throw Unproved(fmt::format("algebra does not settle {}: {}", name, limit.what()));
  }
  if (!error.simplest_term().empty() || error.constant_term() != 0) throw Unproved(complaint);
}

void check_stalls(const Circuit& block, const std::string& name) {
  if (block.registers.empty()) return;
  if (!block.inputs.contains("clk") || !block.inputs.contains("ce"))
    throw Unproved(name + " has registers, but not the ports clk and ce");
  Logic logic;
  BitVector pins;
  for (const Register& reg : block.registers) pins.insert(pins.end(), {reg.state, reg.next});
  const Image image = copy_of(block.logic, pins, logic, {{block.input("ce"), low}});
  for (const Register& reg : block.registers) {
    if (reg.clock == block.input("clk") && reg.forced == low && image(reg.next) == image(reg.state))
      continue;
    throw Unproved(block.names.at(reg.state) + " may change without ce and an edge of clk");
  }
}

/// Returns the clocks by which the factors come before the addend, for this value of `negate`.
int prove_multiplier(const Design& design, const Box& box, Literal negate) {
  const Circuit block = flatten(design, box.module);
  check_stalls(block, box.instance);
  const MultiplyAdd ports = words_of(block.inputs, block.outputs, box.instance);
  for (int clocks = 0; clocks <= max_product_registers; ++clocks) {
    Logic logic;
    std::map<std::pair<int, Literal>, Literal> inputs;
    const auto value = [&](int clock, Literal input) {
      if (clock < clocks && block.inputs.contains("ce") && input == block.input("ce")) return high;
      if (clock == 0 && input == ports.negate) return negate;
      return inputs.try_emplace({clock, input}, logic.input()).first->second;
    };
    // A port that nothing reads is not in the image, so the ports get their values here.
    const auto at = [&](int clock, BitVector word) {
      for (Literal& bit : word) bit = bit == low ? low : value(clock, bit);
      return word;
    };
    MultiplyAdd words{at(0, ports.x), at(0, ports.y),           at(0, {ports.y_carry})[0],
                      negate,         at(clocks, ports.addend), {}};
    words.sum = unroll(block, clocks, logic, value)(ports.sum);
    const BitVector operands = logic.support(words.operands());
    if (!std::ranges::includes(operands, logic.support(words.sum))) continue;
    check_product(logic, words, box.instance);
    return clocks;
  }
  throw Unproved(box.instance + " is not a pipeline of its operands alone");
}

}  // namespace

LoopCircuit cut_at_multipliers(const Spec& spec, const Design& design, const std::string& module) {
  const Module& top = design.at(module);
  const auto divides = [&](const Module& inner) {
    return inner.source_name == top.source_name + "_divide_step";
  };
  LoopCircuit loop{flatten(design, module,
                           [&](const Module& inner) {
                             return inner.source_name == top.source_name + "_multiply_add" ||
                                    divides(inner);
                           }),
                   {}};
  Circuit& circuit = loop.circuit;
  check_clocking(spec, circuit);
  std::map<std::string, int> latencies;
  for (const Box& box : circuit.boxes) {
    if (divides(design.at(box.module))) {
      loop.dividers.push_back(proved_step(design, box));
      continue;
    }
    if (!latencies.contains(box.module)) {
      const int clocks = latencies[box.module] = prove_multiplier(design, box, low);
      if (box.inputs.contains("negate") && prove_multiplier(design, box, high) != clocks)
        throw Unproved(box.instance + " takes other clocks to subtract than to add");
    }
    MultiplyAdd& words =
        loop.multipliers.emplace_back(words_of(box.inputs, box.outputs, box.instance));
    const int clocks = latencies.at(box.module);
    if (clocks == 0) continue;
    if (box.inputs.at("clk") != circuit.inputs.at("clk"))
      throw Unproved(fmt::format("clk of {} is not the port clk", box.instance));
    const auto delay = [&](Literal& bit) {
      if (bit != low) bit = add_delay_line(circuit, bit, clocks, box.inputs.at("ce").at(0)).back();
    };
    std::ranges::for_each(words.x, delay);
    std::ranges::for_each(words.y, delay);
    delay(words.y_carry);
    delay(words.negate);
  }
  allow_reset_pulses(spec, circuit);
  return loop;
}

}  // namespace quatrot::proof
