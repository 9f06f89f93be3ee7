#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

inline constexpr int testbench_vectors = 500;

/// A self-checking Verilog file with the module NAME_tb and the golden model's results. It prints
/// PASS, or ends with `$fatal` at the first fault. The same Spec gives the same bytes.
std::string testbench(const Spec& spec);

}  // namespace quatrot
