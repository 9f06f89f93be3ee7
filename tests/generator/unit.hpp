#pragma once

#include "generator/generate.hpp"
#include "tests/support/helpers.hpp"

namespace quatrot::test {

inline std::string verilog_of(std::string_view arguments) { return generate(spec_of(arguments)); }

}  // namespace quatrot::test
