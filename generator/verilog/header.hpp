// The header is the comment at the top of a file. It records what the unit promises, and the
// command that made it.
#pragma once

#include <string>

#include "generator/units/unit.hpp"
#include "generator/verilog/unit_text.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes the comment at the top of the file.
std::string file_header(const Spec& spec, const Unit& unit, const UnitText& written,
                        bool has_kept_registers, const std::string& measured);

/// Puts the modules between the directives that they need and those that undo them.
std::string with_directives(const Spec& spec, const std::string& modules);

}  // namespace quatrot
