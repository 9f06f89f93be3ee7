// A layer with its registers settled, and with cut points at its squarers and multipliers.
#pragma once

#include "sim/proof/accuracy.hpp"
#include "sim/proof/diagrams.hpp"
#include "sim/proof/layer.hpp"
#include "sim/proof/pipeline.hpp"
#include "sim/proof/proof.hpp"

namespace quatrot::proof {

/// `check_pre_adders` shows that x = root + offset.
struct Operand {
  /// A pipelined block may take and give its words in slices. The lowest comes first.
  std::vector<std::string> ports{};
  Word x{};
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
  Pins constants{};  ///< These other inputs, such as ce, have one value while a sample passes.
  int times = 1;
  Accuracy accuracy{};

  [[nodiscard]] Product exact() const {
    return {operands.front().root, operands.back().root, times};
  }
};

struct Datapath {
  Function function;  ///< It takes the blocks' outputs as further inputs.
  int clocks = 0;     ///< Each block settles within so many.
  std::vector<Block> blocks{};
};

/// Flattens the module, with each squarer and multiplier as a box.
Circuit flatten_to_blocks(const Spec& spec, const Design& design, const std::string& module);

/// Describes such a box, as yet without its words and constants.
Block block_of(const Spec& spec, const Design& design, const Box& box);

/// With its input held, a unit that passed `check_pipeline` settles on its result, and so does each
/// part of it. That result is therefore this datapath around the settled blocks.
Datapath cut_at_blocks(const Spec& spec, const Signature& signature, const Design& design,
                       const std::string& core);

/// Builds the clocks in which a circuit makes one result, and shows each of them to the visitor.
using ModelRun = std::function<Function(const Circuit&, const Visitor&)>;

/// Makes a block of each use of a shared squarer that the run's results depend on.
Datapath cut_at_uses(const Spec& spec, const Design& design, const std::string& module,
                     const ModelRun& run);

/// Finds each operand's `root` and `offset`, and shows that x has that value for every input.
void check_pre_adders(const Layer& layer, Datapath& datapath);

/// A combination has a whole factor for each block's exact value.
using Combination = std::vector<int>;

/// Finds for each output the combination of the blocks behind it that is identical to its form.
std::vector<Combination> check_identities(const Layer& layer, const Datapath& datapath);

/// Finds each block's `Accuracy`: by trying every input where that is quick, else by algebra, and
/// by trial after all if that fails and the inputs are not too many. Unless the layer
/// `drops_columns`, each error must be a constant. Returns how many took each way, as text.
std::string check_blocks(const Layer& layer, const Design& design, Datapath& datapath,
                         const ProofOptions& options);

/// Shows that each output is its combination of the blocks' outputs, rounded and limited, and that
/// the overflow flag is right, for all outputs within their ranges. If the layer `drops_columns`,
/// returns the bound that it showed, in units of the exact value's last bit, and otherwise 0.
Int check_outputs(const Layer& layer, const Datapath& datapath,
                  const std::vector<Combination>& combinations, bool show_progress);

/// Lists the blocks that the bits depend on.
std::vector<std::size_t> blocks_behind(const Datapath& datapath, const Word& bits);

Codes codes_in(const Assignment& assignment, const Fields& fields, const std::vector<Word>& words);

}  // namespace quatrot::proof
