// An input at a tie is found by writing a number as a sum of two squares.
#pragma once

#include <array>
#include <optional>

namespace quatrot {

__extension__ using Signed128 = __int128;
__extension__ using Unsigned128 = unsigned __int128;

/// Finds a and b with a^2 + b^2 = n, for n up to 2^127. It gives nothing if there are none, or if
/// two of the prime factors of n are too large to find by trial.
std::optional<std::array<Signed128, 2>> two_squares(Unsigned128 n);

}  // namespace quatrot
