// The structure for a rate is the one with the least estimated size, among all that are fast
// enough. A slower rate allows all that a faster one does, so its estimate is never larger.
#pragma once

#include <cstddef>
#include <vector>

#include "generator/spec/structure.hpp"

namespace quatrot {

struct RankedStructure {
  Structure structure;
  double size = 0;
};

/// Lists up to `count` structures that meet the rates of `spec` and agree with the `--arch`,
/// `--squarers` and `--stages` of the options, the smallest first. Throws `Error` if there is none.
std::vector<RankedStructure> ranked_structures(const Options& options, const Spec& spec,
                                               std::size_t count = SIZE_MAX);

/// Returns the `--arch` that a structure has unless one is given.
Arch usual_arch(const Spec& spec, const Structure& structure);

/// A loop that normalises has one multiplier. It either takes digits and pauses, or has dividers
/// that each get a bit to work out, and that finish a sample before the loop has read the next.
bool can_divide(const Spec& spec, const LoopShape& shape);

/// Tells whether the matrix of a structure with a vector loop could be kept.
bool can_keep_matrix(const Spec& spec, const Structure& structure);

}  // namespace quatrot
