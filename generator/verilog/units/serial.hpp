// A serial unit is one loop round one adder, so it is written as text. Only its rounding is cells.
#pragma once

#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {

UnitText write_unit(const kind::Serial& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer);

}  // namespace quatrot
