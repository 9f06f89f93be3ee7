#pragma once

#include <cstddef>
#include <vector>

#include "sim/sweep/gates/cell.hpp"

namespace quatrot::sweep {

/// The picojoules spent inside one cell when a pin toggles because of `variable`, for each row of
/// the cell's variables after that. `levels` is the pin's level in each row. Empty if no arc is for
/// that variable.
///
/// Of each supply, the arcs count whose condition holds, or else the default ones; several are
/// averaged. A row that has neither costs nothing.
std::vector<float> energy_by_row(const std::vector<EnergyArc>& arcs, std::size_t variable,
                                 const TruthTable& levels, double load, double slew);

}  // namespace quatrot::sweep
