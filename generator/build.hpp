#pragma once

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// The unit as checked cells, with its registers.
Unit build_unit(const Spec& spec);

}  // namespace quatrot
