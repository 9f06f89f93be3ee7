#pragma once

#include <string>

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes the whole file: the header, the top module and all that it needs.
std::string write_file_text(const Spec& spec, const Unit& unit);

/// Writes the comment at the top of the file.
std::string file_header(const Spec& spec, const Unit& unit);

/// Puts the modules between the directives that they need and those that undo them.
std::string with_directives(const Spec& spec, const std::string& modules);

}  // namespace quatrot
