#pragma once

#include <string>

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes the whole file: the header, the top module and all that it needs.
std::string write_file_text(const Spec& spec, const Unit& unit);

}  // namespace quatrot
