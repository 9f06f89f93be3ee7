#pragma once

#include <cstdint>

#include "sim/proof/datapath.hpp"

namespace quatrot::proof {

struct SquarerCount {
  int distinct = 0;
  std::uint64_t inputs = 0;
};

/// Whether a result may be other than a rounding of the exact value.
inline bool drops_columns(const Spec& spec) {
  return spec.round == Round::faithful && spec.dropped_bits() > 0;
}

/// Finds each squarer's `sign`, `cut` and `error`, by trying every input of each distinct one.
/// Unless the unit `drops_columns`, each error must be a constant.
SquarerCount check_squarers(const Spec& spec, const Design& design, Datapath& datapath,
                            bool show_progress);

}  // namespace quatrot::proof
