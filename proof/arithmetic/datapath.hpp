// A layer with its registers settled, and with cut points at its squarers and multipliers.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "proof/arithmetic/accuracy.hpp"
#include "proof/arithmetic/function.hpp"
#include "proof/arithmetic/layer.hpp"
#include "proof/logic/diagrams.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

inline constexpr std::string_view naming_advice =
    "\nThe proof finds blocks by their names. Keep _square or _multiply in the name of each such "
    "module and of no other, and name the slices of one operand alike, as in x_lo and x_hi.";

/// `check_pre_adders` shows that x = root + offset.
struct Operand {
  /// A pipelined block may take and give its words in slices. The lowest comes first.
  std::vector<std::string> ports{};
  BitVector x{};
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
  BitVector y{};
  Pins inputs{};  ///< A block of a pipeline settles with these values on its pins.
  /// These inputs are constant while a sample passes, as ce is, or are logic of the first operand.
  Pins side_inputs{};
  int times = 1;
  BlockAccuracy accuracy{};

  [[nodiscard]] Product exact() const {
    return {operands.front().root, operands.back().root, times};
  }
};

/// The logic reads the inputs `word` in place of its `value`.
struct Cut {
  BitVector value;
  BitVector word;
};

struct Datapath {
  Function function;  ///< It takes the blocks' outputs as further inputs.
  int clocks = 0;     ///< Each block settles within so many.
  std::vector<Block> blocks{};
  std::map<std::string, Cut> cuts{};  ///< A normaliser's named words are cut points too.
  std::vector<BitVector> addends{};   ///< These are further inputs of the function too.
};

/// Flattens the module, with each squarer and multiplier as a box.
Circuit flatten_to_blocks(const Spec& spec, const Design& design, const std::string& module);

/// Groups a block's pins into words, the widest first.
std::vector<std::vector<std::string>> words_among(const Pins& pins, const Module& module);

/// Describes a box, as yet without the values on its pins.
Block block_of(const Spec& spec, const Design& design, const Box& box);

/// With its input held, a unit that passed `check_pipeline` settles on its result, and so does each
/// part of it. That result is therefore this datapath around the settled blocks.
Datapath cut_at_blocks(const Spec& spec, const Signature& signature, const Design& design,
                       const std::string& core);

/// Makes `factor` the block's first operand, with the logic that recodes it as a part of the block.
/// The widest word that is left is the second.
void take_operands(const Design& design, const Logic& logic, const BitVector& factor, Block& block);

/// Returns the range of the integer whose low bits are on the block's output.
Range output_range(const LayerEquations& layer, const Block& block);

/// Lists all the words that the datapath's function may read.
std::vector<BitVector> sources_of(const Datapath& datapath);

/// Finds each operand's `root` and `offset`, and shows that x has that value for every input.
void check_pre_adders(const LayerEquations& layer, Datapath& datapath);

/// A combination has a whole factor for each block's exact value.
using Combination = std::vector<int>;

/// Finds for each output the combination of the blocks behind it that is identical to its form.
std::vector<Combination> check_identities(const LayerEquations& layer, const Datapath& datapath);

/// Lists the blocks that the bits depend on.
std::vector<std::size_t> blocks_behind(const Datapath& datapath, const BitVector& bits);

Codes codes_in(const Assignment& assignment, const Fields& fields,
               const std::vector<BitVector>& words);

}  // namespace quatrot::proof
