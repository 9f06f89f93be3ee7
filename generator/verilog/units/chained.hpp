// A chained unit is a matrix unit and a loop for the dot products, each with AXI-Stream ports of
// its own, and a top module that joins them.
#pragma once

#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {

UnitText write_unit(const kind::Chained& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer);

}  // namespace quatrot
