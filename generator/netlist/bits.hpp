// Wiring, which costs nothing: slices, constants and inversions of nets.
#pragma once

#include <vector>

namespace quatrot {

struct Bit {
  int net = -1;  ///< -1 for the constant 0, which `inverted` makes 1.
  int index = 0;
  bool inverted = false;

  [[nodiscard]] bool is_constant() const { return net < 0; }
  Bit operator~() const { return {net, index, !inverted}; }
  bool operator==(const Bit&) const = default;
};

inline constexpr Bit zero_bit{};
inline constexpr Bit one_bit{-1, 0, true};

/// The lowest comes first.
using Bits = std::vector<Bit>;

inline int width_of(const Bits& bits) { return static_cast<int>(bits.size()); }

inline Bits inverted(Bits bits) {
  for (Bit& bit : bits) bit = ~bit;
  return bits;
}

}  // namespace quatrot
