#include "sim/proof/blocks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "sim/cosim/stimulus.hpp"
#include "sim/proof/exhaust.hpp"
#include "sim/proof/unproved.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::proof {
namespace {

constexpr std::size_t quickly_tried_bits = 25;
constexpr std::size_t max_tried_bits = 33;

/// Inputs that give the block these operands, with the components that it does not read at 0 or at
/// random.
void add_suspects(const Spec& spec, const Block& block, const std::vector<Int>& values,
                  std::vector<Quaternion>& all) {
  Random random(1);
  for (int attempt = 0; attempt < Simulation::lanes; ++attempt) {
    Quaternion q = attempt == 0 ? Quaternion{} : random_codes(spec, random);
    for (std::size_t k = 0; k < values.size(); ++k) {
      const Linear& root = block.operands[k].root;
      Int rest = values[k] - block.operands[k].offset;
      auto sharers = 4 - std::count(root.begin(), root.end(), 0);
      for (int i = 0; i < 4; ++i) {
        if (root[i] == 0) continue;
        q[i] = static_cast<std::int64_t>(wrapped(rest / sharers-- / root[i], 64));
        rest -= Int(q[i]) * root[i];
      }
    }
    all.push_back(q);
  }
}

[[noreturn]] void refuse_block(const Spec& spec, const Block& block, const Disparity& found) {
  std::vector<Quaternion> suspects;
  for (const auto& values : found.at) add_suspects(spec, block, values, suspects);
  const char* kind = block.operands.size() == 1 ? "square" : "product";
  throw Unproved(drops_columns(spec)
                     ? fmt::format("{} is too far from a {}", block.name, kind)
                     : fmt::format("{} is not a {} plus a constant", block.name, kind),
                 fmt::format("its errors at the inputs ({}) and ({}) differ{}",
                             fmt::join(found.at[0], ", "), fmt::join(found.at[1], ", "),
                             drops_columns(spec) ? " by over 2 LSB of a result" : ""),
                 suspects);
}

/// A faithful unit may cut an exact output, as that of a `*`. What it never reads is then an error.
void drop_unread_bits(Block& block, const Word& read) {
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
class Bench {
 public:
  Bench(const Spec& spec, const Design& design, const ProofOptions& options)
      : spec_(spec), design_(design), options_(options) {}

  Specimen specimen_of(const Block& block) {
    Specimen specimen{.times = block.times};
    for (std::size_t k = 0; k < block.operands.size(); ++k) {
      specimen.x.push_back(resized(inputs_.at(k), block.operands[k].x.size()));
      specimen.offsets.push_back(block.operands[k].offset);
    }
    const auto [known, is_new] = outputs_.try_emplace({block.module, block.constants});
    if (is_new) known->second = settled_output(block, specimen.x);
    specimen.y = known->second;
    return specimen;
  }

  Accuracy accuracy_of(const Block& block, const Specimen& specimen) {
    const Accuracy guess = guess_scale(logic_, specimen);
    const bool can_try = options_.tries_inputs && specimen.input_bits() <= max_tried_bits &&
                         specimen.y.size() + guess.shift <= max_exhausted_value_bits;
    std::optional<Progress> progress;
    if (!can_try || specimen.input_bits() > quickly_tried_bits) {
      if (options_.show_progress) progress.emplace("rewriting " + block.name, 0);
      try {
        Accuracy found =
            accepted(block, accuracy_by_algebra(logic_, specimen, guess, drops_columns(spec_)));
        ++count.rewritten;
        return found;
      } catch (const Inconclusive& failure) {
        if (!can_try) {
          throw Unproved(
              fmt::format("algebra does not settle {}, and it has 2^{} inputs to try: {}",
                          block.name, specimen.input_bits(), failure.what()));
        }
      }
    }
    ++count.tried;
    count.inputs += std::uint64_t{1} << specimen.input_bits();
    // An error that spans two output LSB cannot be within one of the exact value.
    const Int tolerance = drops_columns(spec_) ? power_of_two(spec_.dropped_bits() + 1) : 0;
    if (options_.show_progress)
      progress.emplace("trying inputs", std::uint64_t{1} << specimen.input_bits());
    return accepted(
        block, accuracy_by_trial(logic_, specimen, guess, tolerance, [&](std::uint64_t inputs) {
          if (progress) progress->advance(inputs);
        }));
  }

  BlockCount count;

 private:
  [[nodiscard]] Accuracy accepted(const Block& block, const Finding& finding) const {
    if (const auto* fault = std::get_if<Disparity>(&finding)) refuse_block(spec_, block, *fault);
    return std::get<Accuracy>(finding);
  }

  Word settled_output(const Block& block, const std::vector<Word>& x) {
    const Circuit circuit = flatten(design_, block.module);
    Logic unrolled;
    Binding held;
    Binding to_bench;
    for (const auto& [port, bits] : block.constants) bind_word(held, circuit.inputs.at(port), bits);
    for (std::size_t k = 0; k < x.size(); ++k) {
      const Word inputs = unrolled.inputs(x[k].size());
      bind_word(held, bits_of(circuit.inputs, block.operands[k].ports), inputs);
      bind_word(to_bench, inputs, x[k]);
    }
    const int clocks = circuit.registers.empty() ? 0 : spec_.stages;
    const Word y = settle(circuit, clocks, unrolled, held)(bits_of(circuit.outputs, block.y_ports));
    return rebuild(unrolled, unrolled.cone(y), logic_, [&](Bit input) {
      if (to_bench.contains(input)) return to_bench.at(input);
      throw Unproved(block.name + " depends on more than its operands");
    })(y);
  }

  const Spec& spec_;
  const Design& design_;
  const ProofOptions& options_;
  Logic logic_;
  std::array<Word, 2> inputs_{logic_.inputs(max_block_bits), logic_.inputs(max_block_bits)};
  std::map<std::pair<std::string, Pins>, Word> outputs_;
};

}  // namespace

BlockCount check_blocks(const Spec& spec, const Design& design, Datapath& datapath,
                        const ProofOptions& options) {
  Bench bench(spec, design, options);
  const Word read = datapath.function.logic.support(datapath.function.results());
  std::vector<std::pair<Specimen, Accuracy>> known;
  for (Block& block : datapath.blocks) {
    const Specimen specimen = bench.specimen_of(block);
    auto same = std::ranges::find(known, specimen, &std::pair<Specimen, Accuracy>::first);
    if (same == known.end())
      same = known.emplace(same, specimen, bench.accuracy_of(block, specimen));
    block.accuracy = same->second;
    if (drops_columns(spec)) drop_unread_bits(block, read);
  }
  return bench.count;
}

}  // namespace quatrot::proof
