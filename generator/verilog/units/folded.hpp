// A folded unit is one module, in which a one-hot step counter drives the shared datapath.
#pragma once

#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {

UnitText write_unit(const kind::Folded& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer);

}  // namespace quatrot
