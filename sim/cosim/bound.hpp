// Under faithful rounding the golden model copies the generator's arithmetic, and would copy its
// mistakes. This holds a result to the promise itself.
#pragma once

#include <functional>
#include <string>

#include "quatrot/model.hpp"

namespace quatrot::cosim {

/// Gives a line for each part of a result that breaks the promise, and nothing if it is kept.
using Bound = std::function<std::string(const Quaternion&, const Result&)>;

/// Each entry must be a code less than 1 LSB from equation (1), limited as specified, and
/// `overflow` must say whether one was limited.
Bound faithful_bound(const Spec& spec);

}  // namespace quatrot::cosim
