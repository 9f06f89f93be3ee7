#pragma once

#include <string>
#include <string_view>

namespace quatrot {

/// Adds `_` to every wire, function or instance that has the top module's name, which Verilator
/// would warn of. Comments and the module itself keep it.
std::string without_hiding(std::string_view modules, std::string_view top_name);

}  // namespace quatrot
