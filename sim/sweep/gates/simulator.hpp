#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/sweep/gates/cell.hpp"
#include "sim/sweep/gates/netlist.hpp"

namespace quatrot::sweep {

/// Sums over all nets. A net's load is the capacitance of the cell inputs that it drives.
struct Activity {
  std::uint64_t toggles = 0;
  double switched_pf = 0;  ///< The load, once for each toggle.
  double needed_pf = 0;    ///< The part of it that left a net changed; the rest is glitches.
  double internal_pj = 0;  ///< Spent inside the cells.
};

/// Simulates a mapped netlist event by event, to the picosecond. Each pin of each gate has a rising
/// and a falling delay, from the library's tables at its net's load. The delays are inertial: a
/// pulse that ends before the output has followed it is swallowed.
class GateSimulator {
 public:
  /// Starts settled, with inputs and flip-flops low. Throws `Error` for a combinational loop.
  GateSimulator(const Netlist& netlist, const Library& library);
  GateSimulator(const GateSimulator&) = delete;
  GateSimulator& operator=(const GateSimulator&) = delete;

  /// Every flip-flop takes its next state. Call it after driving the clock, and before the other
  /// inputs.
  void clock_flip_flops();
  void drive(Net net, bool level);
  /// Runs until no event is left.
  void settle();

  [[nodiscard]] bool level(Net net) const { return nets_[net].level; }
  /// Whether the library gives the energy inside every cell, so that `internal_pj` is whole.
  [[nodiscard]] bool knows_internal_energy() const;
  /// What has happened since the last call.
  Activity take_activity();

 private:
  struct Fanout {
    std::uint32_t gate = 0;
    std::uint32_t variable = 0;
    std::array<std::uint32_t, 2> delay{};  ///< To a falling and to a rising output.
    std::vector<float> energy;             ///< Of the output's toggle, by the gate's row; or empty.
  };
  /// A variable of a cell that spends energy when an input toggles, whatever its outputs do.
  struct Pin {
    std::uint32_t cell = 0;  ///< In `cell_rows_`.
    std::uint32_t variable = 0;
    std::vector<float> energy;  ///< By the cell's row; or empty.
  };
  struct NetState {
    std::vector<Fanout> fanouts;
    std::vector<Pin> pins;
    double load = 0;
    double slew = 0;
    float due_pj = 0;       ///< What its driver spends on the coming toggle.
    std::uint64_t due = 0;  ///< When it will toggle; 0 for never.
    bool level = false;
    bool settled_level = false;
  };
  struct Gate {
    const std::uint8_t* truth = nullptr;
    std::uint32_t row = 0;  ///< The levels of its variables.
    Net output = net_low;
  };
  struct CellSource {
    const CellType* type = nullptr;
    std::vector<Net> variables;  ///< In a flip-flop, the last holds the state.
  };
  struct GateSource {
    const CellOutput* output = nullptr;
    std::vector<Net> variables;
  };

  CellSource add(const Instance& instance, const CellType& type, std::vector<GateSource>& sources);
  void connect_pins(const CellSource& cell);
  [[nodiscard]] std::vector<std::uint32_t> gate_order(const std::vector<GateSource>& sources) const;
  void connect(const std::vector<GateSource>& sources);
  [[nodiscard]] std::uint32_t row_of(const std::vector<Net>& variables) const;
  void toggle(Net net);
  void schedule_readers(Net net);

  std::map<std::string, CellType> types_;
  std::vector<NetState> nets_;
  std::vector<Gate> gates_;
  std::vector<CellSource> flip_flops_;
  std::vector<std::uint32_t> cell_rows_;
  std::vector<std::vector<Net>> wheel_;  ///< The events of each picosecond, modulo its size.
  std::vector<Net> toggled_;             ///< In this instant.
  std::size_t queued_ = 0;
  std::uint64_t now_ = 0;
  Activity activity_;
};

}  // namespace quatrot::sweep
