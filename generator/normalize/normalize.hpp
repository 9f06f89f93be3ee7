// For `--input normalize`, this layer scales q to length 1, ahead of the matrix for `--input unit`.
#pragma once

#include <string>

#include "generator/normalize/precision.hpp"
#include "generator/passes/lower.hpp"

namespace quatrot::normalize {

/// Gives the unit quaternion u0 to u3 for q0 to q3, and `invalid` for a q that is zero.
NamedWords lower(Circuit& circuit, const Precision& precision, const NamedWords& q);

/// These are sentences for the header. The accuracy includes that of the `matrix` behind the layer.
std::string hardware_text(const Precision& precision);
std::string accuracy_text(const Precision& precision, const Graph& matrix);

}  // namespace quatrot::normalize
