// `--name` must be an identifier that no tool reserves.
#pragma once

#include <string_view>

namespace quatrot {

/// Throws `Error` unless every Verilog and SystemVerilog tool takes `name` for a module.
void check_module_name(std::string_view name);

}  // namespace quatrot
