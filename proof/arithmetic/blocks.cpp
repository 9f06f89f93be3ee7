#include "proof/arithmetic/blocks.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "proof/arithmetic/datapath.hpp"
#include "proof/logic/exhaust.hpp"
#include "proof/verilog/flatten.hpp"
#include "support/progress.hpp"

namespace quatrot::proof {
namespace {

// Up to the first of these numbers of input bits, a trial comes before algebra. Past the second,
// it would take too long.
constexpr std::size_t quickly_tried_bits = 25;
constexpr std::size_t max_tried_bits = 33;

/// Returns inputs that give the block these operands.
Codes suspect_for(const LayerEquations& layer, const Block& block, const std::vector<Int>& values) {
  Codes codes;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Linear& root = block.operands[k].root;
    Int rest = values[k] - block.operands[k].offset;
    auto sharers = std::ssize(root) - std::ranges::count(root, 0);
    for (std::size_t i = 0; i < root.size(); ++i) {
      if (root[i] == 0) continue;
      const Int code = wrapped(rest / sharers-- / root[i], 64);
      codes[layer.inputs[i].name] = static_cast<std::int64_t>(code);
      rest -= code * root[i];
    }
  }
  return codes;
}

[[noreturn]] void refuse_block(const LayerEquations& layer, const Block& block,
                               const Disparity& found) {
  const char* kind = block.operands.size() == 1 ? "square" : "product";
  throw Unproved(layer.drops_columns()
                     ? fmt::format("{} is too far from a {}", block.name, kind)
                     : fmt::format("{} is not a {} plus a constant", block.name, kind),
                 fmt::format("at the inputs ({}) and ({}), where its errors differ{}",
                             fmt::join(found.at[0], ", "), fmt::join(found.at[1], ", "),
                             layer.drops_columns() ? " by over 2 LSB of a result" : ""),
                 {suspect_for(layer, block, found.at[0]), suspect_for(layer, block, found.at[1])});
}

/// A faithful unit may truncate an exact output, as that of a `*`. Unread bits are then an error.
void drop_unread_bits(Block& block, const BitVector& read) {
  const auto first = std::ranges::find_first_of(block.y, read);
  const int unread = static_cast<int>(first - block.y.begin());
  auto& [sign, shift, error, zeros] = block.accuracy;
  if (first == block.y.end() || unread <= zeros) return;
  block.y.erase(block.y.begin(), first);
  error.least -= power_of_two(shift + unread) - power_of_two(shift + zeros);
  shift += unread;
  zeros = 0;
}

/// All blocks read the same inputs of one logic, where equal circuits are the same.
class BlockProver {
 public:
  BlockProver(const LayerEquations& layer, const Design& design, const Datapath& datapath,
              const ProofOptions& options)
      : layer_(layer), design_(design), datapath_(datapath), options_(options) {}

  Specimen specimen_of(const Block& block) {
    Specimen specimen{.times = block.times};
    for (std::size_t k = 0; k < block.operands.size(); ++k) {
      const Operand& operand = block.operands[k];
      BitVector& x = specimen.x.emplace_back(resized(inputs_.at(k), operand.x.size()));
      // A factor that is recoded outside the block keeps its constant bits.
      for (std::size_t i = 0; i < x.size() && operand.ports.empty(); ++i) {
        if (operand.x[i] <= high) x[i] = operand.x[i];
      }
      specimen.offsets.push_back(block.operands[k].offset);
    }
    const auto [known, is_new] =
        outputs_.try_emplace({block.module, block.side_inputs, specimen.x});
    if (is_new) known->second = settled_output(block, specimen.x);
    specimen.y = known->second;
    return specimen;
  }

  BlockAccuracy accuracy_of(const Block& block, const Specimen& specimen) {
    const BlockAccuracy guess = guess_scale(logic_, specimen);
    const bool can_try = options_.tries_inputs && specimen.input_bits() <= max_tried_bits &&
                         specimen.y.size() + guess.shift <= max_exhausted_value_bits;
    std::optional<Progress> progress;
    if (!can_try || specimen.input_bits() > quickly_tried_bits) {
      if (options_.show_progress) progress.emplace("rewriting " + block.name, 0);
      try {
        BlockAccuracy found = accuracy_by_algebra(logic_, specimen, guess, layer_.drops_columns());
        ++rewritten_;
        return found;
      } catch (const Inconclusive& failure) {
        if (!can_try) {
          throw Unproved(
              fmt::format("algebra does not settle {}, and it has 2^{} inputs to try: {}",
                          block.name, specimen.input_bits(), failure.what()));
        }
      }
    }
    const std::uint64_t count = std::uint64_t{1} << specimen.input_bits();
    ++tried_;
    // An error that spans two output LSB cannot be within one of the exact value.
    const Int tolerance = layer_.drops_columns() ? power_of_two(layer_.dropped_bits + 1) : 0;
    if (options_.show_progress) progress.emplace("trying inputs", count);
    return accuracy_by_trial(logic_, specimen, guess, tolerance, [&](std::uint64_t inputs) {
      if (progress) progress->advance(inputs);
    });
  }

  [[nodiscard]] std::string summary() const {
    return fmt::format("distinct ones: {} shown by algebra, {} by trying every input", rewritten_,
                       tried_);
  }

 private:
  BitVector settled_output(const Block& block, const std::vector<BitVector>& x) {
    const Circuit circuit = flatten(design_, block.module);
    Logic unrolled;
    Binding held;
    Binding to_bench;
    Binding first_operand;
    for (std::size_t k = 0; k < x.size(); ++k) {
      BitVector inputs = x[k];
      for (Literal& bit : inputs) bit = bit <= high ? bit : unrolled.input();
      bind_word(held, bits_of(circuit.inputs, block.operands[k].ports), inputs);
      bind_word(to_bench, inputs, x[k]);
      if (k == 0) bind_word(first_operand, block.operands[k].x, inputs);
    }
    const Image side =
        copy_of(datapath_.function.logic, bits_of(block.side_inputs), unrolled, first_operand);
    for (const auto& [port, bits] : block.side_inputs)
      bind_word(held, circuit.inputs.at(port), side(bits));
    const int clocks = circuit.registers.empty() ? 0 : datapath_.clocks;
    const BitVector y =
        settle(circuit, clocks, unrolled, held)(bits_of(circuit.outputs, block.y_ports));
    return rebuild(unrolled, unrolled.cone(y), logic_, [&](Literal input) {
      if (to_bench.contains(input)) return to_bench.at(input);
      throw Unproved(block.name + " depends on more than its operands");
    })(y);
  }

  const LayerEquations& layer_;
  const Design& design_;
  const Datapath& datapath_;
  const ProofOptions& options_;
  Logic logic_;
  std::array<BitVector, 2> inputs_{logic_.inputs(max_block_bits), logic_.inputs(max_block_bits)};
  std::map<std::tuple<std::string, Pins, std::vector<BitVector>>, BitVector> outputs_;
  int rewritten_ = 0;
  int tried_ = 0;
};

}  // namespace

std::string check_blocks(const LayerEquations& layer, const Design& design, Datapath& datapath,
                         const ProofOptions& options) {
  BlockProver bench(layer, design, datapath, options);
  const BitVector read = datapath.function.logic.support(datapath.function.results());
  std::vector<std::pair<Specimen, BlockAccuracy>> known;
  for (Block& block : datapath.blocks) {
    const Specimen specimen = bench.specimen_of(block);
    auto same = std::ranges::find(known, specimen, &std::pair<Specimen, BlockAccuracy>::first);
    try {
      if (same == known.end())
        same = known.emplace(same, specimen, bench.accuracy_of(block, specimen));
    } catch (const Disparity& found) {
      refuse_block(layer, block, found);
    }
    block.accuracy = same->second;
    if (layer.drops_columns()) drop_unread_bits(block, read);
  }
  return bench.summary();
}

}  // namespace quatrot::proof
