// These types describe a library cell to the gate-level simulation, in ps, pF and pJ.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "measure/gates/library.hpp"
#include "measure/gates/logic.hpp"

namespace quatrot::measure {

/// A table gives a time or an energy by the output's load and the input's transition time.
struct LookupTable {
  std::vector<double> loads;
  std::vector<double> slews;
  std::vector<double> values;  ///< There is a row for each load.

  /// Interpolates, extrapolates above the table, and takes the table's edge below it.
  [[nodiscard]] double at(double load, double slew) const;
};

struct TimingArc {
  std::size_t variable = 0;  ///< This input changes.
  bool rises = false;        ///< It gives the output's direction.
  LookupTable delay;
  LookupTable slew;
};

/// An energy arc gives what one toggle of a pin spends inside the cell.
struct EnergyArc {
  std::size_t variable = 0;  ///< It is the input itself, or the variable that an output follows.
  bool rises = false;        ///< It gives the pin's direction.
  TruthTable when;           ///< It is empty for the pin's default.
  std::string supply;        ///< The energies of different supplies add up.
  LookupTable energy;
};

struct CellOutput {
  std::string pin;
  TruthTable truth;
  std::vector<TimingArc> arcs;
  std::vector<EnergyArc> energies{};
};

/// A cell's variables are its inputs, and then a flip-flop's state.
struct CellType {
  std::vector<std::string> inputs;
  std::vector<double> capacitances;  ///< There is one for each input.
  std::vector<CellOutput> outputs;
  /// A flip-flop takes this state at a clock edge. Clear and preset are sampled at that edge.
  std::optional<TruthTable> next_state;
  double setup = 0;  ///< It is the longest setup time at the sharpest edges.
  std::vector<EnergyArc> input_energies;
  bool has_energy = false;  ///< The cell has `internal_power` tables, and all could be read.
};

/// Throws `Error` if the library has no such cell, since it would count as no area.
const LibertyGroup& cell_group(const Library& library, const std::string& name);

/// Throws `Error` if the library does not give the cell's function, delays and capacitances.
CellType cell_type(const Library& library, const std::string& name);

bool has_one_input_gate(const Library& library, const TruthTable& truth);

/// Returns the nominal supply in volts. Throws `Error` if the library gives none.
double supply_voltage(const Library& library);

}  // namespace quatrot::measure
