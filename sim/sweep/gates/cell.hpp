// What a gate-level simulation needs to know of a library cell, in ps, pF and pJ.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/sweep/gates/library.hpp"

namespace quatrot::sweep {

/// A time or an energy as a function of the output's load and the input's transition time.
struct Table {
  std::vector<double> loads;
  std::vector<double> slews;
  std::vector<double> values;  ///< A row for each load.

  /// Interpolates, extrapolates above the table, and takes the table's edge below it.
  [[nodiscard]] double at(double load, double slew) const;
};

struct TimingArc {
  std::size_t variable = 0;  ///< The input that changes.
  bool rises = false;        ///< The output's direction.
  Table delay;
  Table slew;
};

/// What one toggle of a pin spends inside the cell.
struct EnergyArc {
  std::size_t variable = 0;  ///< The input itself, or the variable that an output follows.
  bool rises = false;        ///< The pin's direction.
  TruthTable when;           ///< Empty for the pin's default.
  std::string supply;        ///< The energies of different supplies add up.
  Table energy;
};

struct CellOutput {
  std::string pin;
  TruthTable truth;
  std::vector<TimingArc> arcs;
  std::vector<EnergyArc> energies{};
};

/// Its variables are the inputs, and then a flip-flop's state.
struct CellType {
  std::vector<std::string> inputs;
  std::vector<double> capacitances;  ///< Of each input.
  std::vector<CellOutput> outputs;
  /// For a flip-flop: the state after a clock edge, with clear and preset sampled at that edge.
  std::optional<TruthTable> next_state;
  double setup = 0;  ///< The longest, where the edges are sharpest.
  std::vector<EnergyArc> input_energies;
  bool has_energy = false;  ///< Whether it has `internal_power` tables, and all could be read.
};

/// Throws `Error` if the library has no such cell, since it would count as no area.
const LibertyGroup& cell_group(const Library& library, const std::string& name);

/// Throws `Error` if the library does not give the cell's function, delays and capacitances.
CellType cell_type(const Library& library, const std::string& name);

bool has_one_input_gate(const Library& library, const TruthTable& truth);

/// The nominal supply in volts. Throws `Error` if the library gives none.
double supply_voltage(const Library& library);

}  // namespace quatrot::sweep
