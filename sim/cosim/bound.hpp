// Results of `--round faithful` are held to the error bound, apart from the golden model.
#pragma once

#include <functional>
#include <string>

#include "sim/cosim/header.hpp"
#include "sim/model/reference.hpp"

namespace quatrot::cosim {

/// Gives a line for each part of a result that breaks a promise, and nothing if it is kept.
using BoundCheck = std::function<std::string(const Inputs&, const Outputs&)>;

/// Under faithful rounding the golden model copies the generator's arithmetic, and would copy its
/// mistakes. This checks the promise itself: each output is a code less than 1 LSB from the exact
/// value, fitted to its format as specified, and `overflow` says whether one did not fit. Each
/// output must also keep any tighter bound among the `promises`.
BoundCheck faithful_bound(const Spec& spec, const Promises& promises = {});

}  // namespace quatrot::cosim
