#pragma once

#include <string>

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// The comment at the top of the file.
std::string file_header(const Spec& spec, const Unit& unit);

/// The modules of a file, between the directives that they need and those that undo them.
std::string with_directives(const Spec& spec, const std::string& modules);

}  // namespace quatrot
