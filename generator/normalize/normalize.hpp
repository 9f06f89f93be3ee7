// `--input normalize`: q is scaled to length 1 ahead of the unit for `--input unit`.
#pragma once

#include "generator/netlist/netlist.hpp"
#include "generator/verilog/header.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::normalize {

Netlist datapath(const Spec& spec);

/// For the file's header, with the bound on the error.
Facts facts(const Spec& spec);

}  // namespace quatrot::normalize
