// A pipelined unit is its core, or for AXI-Stream that core behind a skid buffer.
#pragma once

#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {

UnitText write_unit(const kind::Pipelined& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer);

}  // namespace quatrot
