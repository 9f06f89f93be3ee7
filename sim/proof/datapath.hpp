// A unit cut open at its squarers and multipliers, with its registers settled.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/proof/accuracy.hpp"
#include "sim/proof/algebra.hpp"
#include "sim/proof/diagrams.hpp"
#include "sim/proof/pipeline.hpp"

namespace quatrot::proof {

struct Operand {
  /// A pipelined block may take and give its words in slices. The lowest comes first.
  std::vector<std::string> ports{};
  Word x{};

  /// x = root + offset.
  Linear root{};
  Int offset = 0;
};

/// A squarer, which has one operand, or a multiplier. Its words are in the datapath's logic, and
/// the steps fill in what they show of it.
struct Block {
  std::string name;
  std::string module;
  std::vector<Operand> operands{};
  std::vector<std::string> y_ports{};
  Word y{};
  Pins constants{};  ///< Other inputs, such as ce, that have one value while a sample passes.
  int times = 1;
  Accuracy accuracy{};

  [[nodiscard]] Product exact() const {
    return {operands.front().root, operands.back().root, times};
  }
};

/// Those pins, end to end.
Word bits_of(const Pins& pins, const std::vector<std::string>& ports);

/// With each squarer and multiplier as a box.
Circuit flatten_to_blocks(const Spec& spec, const Design& design, const std::string& top);

/// Such a box, as yet without its words and constants.
Block block_of(const Spec& spec, const Design& design, const Box& box);

struct Datapath {
  Function function;  ///< Of q and of the blocks' outputs.
  std::vector<Block> blocks;
};

/// A whole factor for each block's exact value.
using Combination = std::vector<int>;

/// With its input held, a unit that passed `check_pipeline` settles on its result, and so does each
/// part of it. That result is therefore this datapath around the settled blocks.
Datapath cut_at_blocks(const Spec& spec, const Design& design, const std::string& core);

/// Finds each operand's `root` and `offset`, and shows that x has that value for every input.
void check_pre_adders(const Spec& spec, Datapath& datapath);

/// For each entry, the combination of the blocks behind it that is identical to its polynomial.
std::array<Combination, 9> check_identities(const Spec& spec, const Datapath& datapath);

/// Which blocks the bits depend on.
std::vector<std::size_t> blocks_behind(const Datapath& datapath, const Word& bits);

Quaternion input_in(const Assignment& assignment, const std::array<Word, 4>& q);

}  // namespace quatrot::proof
