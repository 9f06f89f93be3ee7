// Random inputs all but never come near a tie of a wide unit. So the exact value of an entry is
// chosen, and the input is solved for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "quatrot/model.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot {

/// Gives inputs that put each entry on the point at which its rounding turns, and 2^k above and
/// below it for every k that can occur. They do so at odd and even codes of both signs.
class Ties {
 public:
  Ties(const Spec& spec, std::uint64_t seed);

  /// Returns the inputs in random order, and then nothing.
  std::optional<Quaternion> next();

 private:
  struct Aim {
    std::size_t entry;
    int step;  // It is 0 for the point itself, and +-(k + 1) for +-2^k.
    bool odd;
    bool negative;
  };

  std::optional<Quaternion> reach(const Aim& aim, int multiple);

  Spec spec_;
  Random random_;
  std::vector<Aim> aims_;
};

}  // namespace quatrot
