// Random quaternions are either rotations or any codes that the unit is defined for.
#pragma once

#include <array>

#include "quatrot/model.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot {

/// Returns a unit quaternion (w, x, y, z), uniform over all rotations.
std::array<double, 4> random_rotation(Random& random);

/// Returns the nearest codes to a rotation, saturated to the format.
Quaternion quantize(const Spec& spec, const std::array<double, 4>& rotation);

/// Returns a random rotation's codes. The bits below a double's precision are random too.
Quaternion random_unit(const Spec& spec, Random& random);

/// Returns codes with every bit random, as far as the unit is defined for them.
Quaternion random_codes(const Spec& spec, Random& random);

}  // namespace quatrot
