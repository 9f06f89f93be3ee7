// Every block is built into a netlist, in the style of a technology.
#pragma once

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// A context is a netlist under construction, with what its blocks need to choose their style.
struct BuildContext {
  Netlist netlist;
  Technology technology;
  int stages = 0;
  /// These two save logic beside DSP blocks, and need more stages.
  bool chains_products = false;  ///< A product is added to a sum by its own block's adder.
  bool limits_by_pins = false;   ///< The set and reset pins of two registers limit each result.
};

}  // namespace quatrot
