// An architecture can order its sums to suit a technology.
#pragma once

#include <cstdint>

namespace quatrot {

/// Some sums can be taken in more than one order, with the same result.
enum class Ordering : std::uint8_t {
  chained,  ///< Each product has one reader, so that DSP blocks can add them in a chain.
  shallow,
  fastest,       ///< This spends an adder to save a level. With `*`, synthesis wins its area back.
  one_polarity,  ///< No two values are both added and subtracted, which would take inverters.
};

}  // namespace quatrot
