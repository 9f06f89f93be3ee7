// The parallel normaliser shifts q to x, sums its squares to lambda, finds k near 1/sqrt(lambda),
// and scales x to u = k x. Its blocks are told apart by what they read. That is only a guess, which
// the later steps check.
#pragma once

#include "proof/arithmetic/datapath.hpp"
#include "proof/options.hpp"

namespace quatrot::proof {

struct NormalizerParts {
  Datapath whole;
  /// The squarers and the scalers have one block for each component, in order.
  std::vector<Block> squarers{};
  std::vector<Block> scalers{};
  std::vector<Block> core{};
  Cut lambda{};  ///< This word and the next are unsigned.
  Cut k{};
  std::vector<Cut> u{};  ///< These may have columns below those that the core reads.
  int x_width = 0;
};

NormalizerParts find_normalizer_parts(const Design& design, Datapath whole);

/// Builds `roots` again in `to`, with the logic of each block on the way back to
/// the inputs that are `known`. Any other input becomes a fresh one.
BitVector opened(const Design& design, const Datapath& datapath, const BitVector& roots, Logic& to,
                 Binding known);

/// Shows the accuracy of blocks that may drop columns, and takes the bits that `read` does not hold
/// off their outputs. The inputs of the layer that it returns are the components of x.
LayerEquations bound_blocks(const Design& design, const Datapath& datapath,
                            std::vector<Block>& blocks, int x_width, const BitVector& read,
                            const ProofOptions& options);

}  // namespace quatrot::proof
