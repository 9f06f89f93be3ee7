// `generate --dump` shows the cells of a unit.
#pragma once

#include <string>

#include "generator/units/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Lists the cells as text, with the stage of each and the time at which its results settle.
std::string dump_netlist(const Spec& spec, const Unit& unit);

}  // namespace quatrot
