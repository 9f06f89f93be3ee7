// Each target but `generic` has a recipe, by which `verify --synthesised` makes its netlist.
#pragma once

#include <functional>
#include <string>

#include "measure/flows/netlist_check.hpp"
#include "measure/gates/library.hpp"

namespace quatrot::measure {

/// Throws `Error` for `--target generic`, which has none.
void require_recipe(const Spec& spec);

/// The `library` is asked for only under `--target asic`. Throws `StepFailure`.
CellNetlist synthesise(const Spec& spec, const std::string& verilog,
                       const std::function<Library()>& library,
                       const cosim::Parameters& parameters = {});

}  // namespace quatrot::measure
