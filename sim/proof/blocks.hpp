// The squarers and multipliers of a unit, each by itself.
#pragma once

#include <cstdint>

#include "sim/proof/datapath.hpp"
#include "sim/proof/proof.hpp"

namespace quatrot::proof {

/// Of the distinct blocks.
struct BlockCount {
  int rewritten = 0;
  int tried = 0;
  std::uint64_t inputs = 0;  ///< Of those that were tried.
};

/// Whether a result may be other than a rounding of the exact value.
inline bool drops_columns(const Spec& spec) {
  return spec.round == Round::faithful && spec.dropped_bits() > 0;
}

/// Finds each block's `Accuracy`: by trying every input where that is quick, else by algebra, and
/// by trial after all if that fails and the inputs are not too many. Unless the unit
/// `drops_columns`, each error must be a constant.
BlockCount check_blocks(const Spec& spec, const Design& design, Datapath& datapath,
                        const ProofOptions& options);

}  // namespace quatrot::proof
