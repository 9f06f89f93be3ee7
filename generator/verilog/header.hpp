#pragma once

#include <string>

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes the comment at the top of the file.
std::string file_header(const Spec& spec, const Unit& unit);

/// Puts the modules between the directives that they need and those that undo them.
std::string with_directives(const Spec& spec, const std::string& modules);

}  // namespace quatrot
