// The widths, constants and registers that a shared datapath's cells refer to.
#pragma once

#include <string>

#include "generator/datapath/plan.hpp"
#include "generator/netlist/netlist.hpp"
#include "generator/shared/design.hpp"

namespace quatrot::shared {

/// The words on one side of the squarers, which all have the same width.
struct Format {
  int width = 0;
  std::string width_text;
  std::string range;

  [[nodiscard]] Net net(std::string name) const { return {std::move(name), width, 0, range}; }
};

/// Of the components and their sums.
Format narrow_format(const Plan& plan);

/// Of the squares and all that follows them, without the columns that a faithful unit leaves out.
Format wide_format(const Spec& spec, const Plan& plan);

/// A Verilog expression for a number of columns, less those that are left out.
std::string less_cut(const Spec& spec, const std::string& columns);

/// The local parameters, with ONE and HALF where they are needed, and the registers. It loads
/// those of the components, q0_q to q3_q.
std::string declarations_text(const Design& design, const Graph& graph, const Plan& plan);

}  // namespace quatrot::shared
