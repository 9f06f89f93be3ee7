#pragma once

#include <cstdint>
#include <functional>

#include "sim/proof/words.hpp"

namespace quatrot::proof {

inline constexpr std::size_t max_exhausted_value_bits = 120;

struct Extremes {
  Range range;
  Range at;  ///< An input that gives the least value, and one that gives the most.
};

/// The least and the most of `value` over every signed number on `x`, which must be all of its
/// inputs. It uses all cores, and stops early once the two are more than `tolerance` apart.
/// `advance` is told of each number of inputs that has been tried, from any thread.
Extremes exhaust(const Logic& logic, const Word& x, const Word& value, const Int& tolerance,
                 const std::function<void(std::uint64_t)>& advance);

}  // namespace quatrot::proof
