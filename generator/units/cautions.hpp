// A unit may be right and still fail its user, for lack of DSP blocks or through a fault in a tool.
// Its header and `generate` both say so.
#pragma once

#include <string>
#include <vector>

#include "generator/units/unit.hpp"

namespace quatrot {

/// Returns the header's sentence on the DSP blocks that the unit takes.
std::string dsp_text(const Spec& spec, const Unit& unit);

/// Returns a sentence for each such case.
std::vector<std::string> cautions_for(const Spec& spec, const Unit& unit);

}  // namespace quatrot
