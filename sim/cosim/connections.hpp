// A port and its connection may differ in width, which tools treat differently.
#pragma once

#include <string>
#include <string_view>

namespace quatrot::cosim {

/// Replaces each expression on an instance's port by zeros of the expression's own width, on the
/// same lines. Verilator widens `a + b` to its port without a word, where Yosys and Icarus drop the
/// carry; in this form it warns. `plain` has no comments.
std::string with_sized_connections(std::string_view plain);

}  // namespace quatrot::cosim
