#include "quatrot/wide.hpp"

namespace quatrot {

Wide to_wide(const Code& code) {
  Wide value = static_cast<std::int64_t>(code.limbs[2]);
  value = value * (Wide(1) << 64) + code.limbs[1];
  return value * (Wide(1) << 64) + code.limbs[0];
}

Code to_code(const Wide& value) {
  // Boost keeps a sign and a magnitude, and the bits of -n-1 are those of n inverted.
  const std::uint64_t invert = value < 0 ? UINT64_MAX : 0;
  Wide rest = value < 0 ? Wide(-value - 1) : value;
  Code code;
  for (auto& limb : code.limbs) {
    limb = static_cast<std::uint64_t>(rest & UINT64_MAX) ^ invert;
    rest >>= 64;
  }
  return code;
}

}  // namespace quatrot
