// A loop is one module, and a second for its multiplier.
#pragma once

#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {

/// A loop for the dot products alone is the module NAME_dots. Any other is the top module.
UnitText write_unit(const kind::Loop& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer);

/// Returns the header's sentence for a unit that has no input register.
std::string held_source_text();

}  // namespace quatrot
