// Power is measured by simulating the mapped gates with their delays.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "measure/gates/cell.hpp"
#include "measure/gates/netlist.hpp"

namespace quatrot::measure {

/// These are sums over all nets. A net's load is the capacitance of the cell inputs that it drives.
struct Activity {
  std::uint64_t toggles = 0;
  double switched_pf = 0;  ///< Each toggle adds its net's load.
  double needed_pf = 0;    ///< This part left a net changed, and the rest is glitches.
  double internal_pj = 0;  ///< This is spent inside the cells.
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
  /// Returns whether the library gives the energy inside every cell, as `internal_pj` needs.
  [[nodiscard]] bool knows_internal_energy() const;
  /// Returns what has happened since the last call.
  Activity take_activity();

 private:
  struct Fanout {
    std::uint32_t gate = 0;
    std::uint32_t variable = 0;
    std::array<std::uint32_t, 2> delay{};  ///< The delay to a falling output comes first.
    std::vector<float> energy;             ///< The gate's row picks the energy, if there is any.
  };
  /// A pin is a variable of a cell whose toggle spends energy, whatever the outputs do.
  struct Pin {
    std::uint32_t cell = 0;  ///< It indexes `cell_rows_`.
    std::uint32_t variable = 0;
    std::vector<float> energy;  ///< The cell's row picks the energy, if there is any.
  };
  struct NetState {
    std::vector<Fanout> fanouts;
    std::vector<Pin> pins;
    double load = 0;
    double slew = 0;
    float due_pj = 0;       ///< The driver spends this on the coming toggle.
    std::uint64_t due = 0;  ///< The net toggles at this time, unless it is 0.
    bool level = false;
    bool settled_level = false;
  };
  struct Gate {
    const std::uint8_t* truth = nullptr;
    std::uint32_t row = 0;  ///< Its bits are the levels of the gate's variables.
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
  std::vector<std::vector<Net>> wheel_;  ///< An event's time, modulo the size, is its index.
  std::vector<Net> toggled_;             ///< These nets have toggled in this instant.
  std::size_t queued_ = 0;
  std::uint64_t now_ = 0;
  Activity activity_;
};

}  // namespace quatrot::measure
