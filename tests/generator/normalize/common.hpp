// The units that the tests of the normaliser use.
#pragma once

#include <array>

#include "quatrot/spec.hpp"

namespace quatrot::test {

inline constexpr std::array every_arch = {Arch::squarer, Arch::paper, Arch::direct, Arch::plain};

inline Spec normalizing(Options options) {
  options.input = Input::normalize;
  return resolve(options);
}

/// The unit's output has two integer bits, which hold every entry.
inline Spec normalizing(int width, int out_frac, Arch arch = Arch::squarer) {
  return normalizing(
      {.width = width, .out_width = out_frac + 2, .out_frac = out_frac, .arch = arch});
}

}  // namespace quatrot::test
