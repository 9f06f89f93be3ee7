// For `--input normalize`, this layer scales q to length 1, ahead of the matrix for `--input unit`.
#pragma once

#include <string>

#include "generator/normalize/precision.hpp"
#include "generator/passes/lower.hpp"

namespace quatrot::normalize {

/// Gives the unit quaternion u0 to u3 for q0 to q3, and `invalid` for a q that is zero.
NamedWords lower(BuildContext& context, const Precision& precision, const NamedWords& q);

/// Returns the largest error of an entry, in its LSB, with that of the `matrix` behind the layer.
double error_bound(const Precision& precision, const Graph& matrix);

/// These return sentences for the header.
std::string hardware_text(const Precision& precision);
std::string accuracy_text(double bound);

}  // namespace quatrot::normalize
