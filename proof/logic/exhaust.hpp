// A function of few inputs is tried on all of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "proof/logic/words.hpp"

namespace quatrot::proof {

/// `exhaust` compares values in native integers of 128 bits.
inline constexpr std::size_t max_exhausted_value_bits = 120;

struct Extremes {
  Range range;
  Range at;  ///< These inputs give the least value and the most.
};

/// Finds the least and the most of `value` over every signed number on `x`, which must be all of
/// its inputs. It uses all cores, and stops early once the two are more than `tolerance` apart.
/// `advance` is told of each number of inputs that has been tried, from any thread.
Extremes exhaust(const Logic& logic, const BitVector& x, const BitVector& value,
                 const Int& tolerance, const std::function<void(std::uint64_t)>& advance);

}  // namespace quatrot::proof
