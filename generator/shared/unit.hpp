// The unit of `--squarers`, which shares its squarers, adders and rounding over several clocks.
#pragma once

#include <string>

#include "generator/verilog/header.hpp"

namespace quatrot::shared {

struct Unit {
  Facts facts;
  std::string top_module;
  std::string inner_modules;
};

Unit unit_for(const Spec& spec, const Graph& graph);

}  // namespace quatrot::shared
