// A unit that keeps its matrix has three modules: the matrix, a core for the dot products, and a
// shell that compares each q with the kept one.
#pragma once

#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {

UnitText write_unit(const kind::KeptMatrix& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer);

}  // namespace quatrot
