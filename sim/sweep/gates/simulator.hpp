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

  /// Every flip-flop takes its next state. Call it before driving the inputs of the new cycle.
  void clock_flip_flops();
  void drive(Net net, bool level);
  /// Runs until no event is left.
  void settle();

  [[nodiscard]] bool level(Net net) const { return nets_[net].level; }
  /// What has happened since the last call.
  Activity take_activity();

 private:
  struct Fanout {
    std::uint32_t gate = 0;
    std::uint32_t variable = 0;
    std::array<std::uint32_t, 2> delay{};  ///< To a falling and to a rising output.
  };
  struct NetState {
    std::vector<Fanout> fanouts;
    double load = 0;
    std::uint64_t due = 0;  ///< When it will toggle; 0 for never.
    bool level = false;
    bool settled_level = false;
  };
  struct Gate {
    const std::uint8_t* truth = nullptr;
    std::uint32_t row = 0;  ///< The levels of its variables.
    Net output = net_low;
  };
  struct FlipFlop {
    const TruthTable* next_state = nullptr;
    std::vector<Net> variables;  ///< The last holds the state.
  };
  struct GateSource {
    const CellOutput* output = nullptr;
    std::vector<Net> variables;
  };

  void add(const Instance& instance, const CellType& type, std::vector<GateSource>& sources);
  [[nodiscard]] std::vector<std::uint32_t> gate_order(const std::vector<GateSource>& sources) const;
  void connect(const std::vector<GateSource>& sources);
  [[nodiscard]] std::uint32_t row_of(const std::vector<Net>& variables) const;
  void toggle(Net net);
  void schedule_readers(Net net);

  std::map<std::string, CellType> types_;
  std::vector<NetState> nets_;
  std::vector<Gate> gates_;
  std::vector<FlipFlop> flip_flops_;
  std::vector<std::vector<Net>> wheel_;  ///< The events of each picosecond, modulo its size.
  std::vector<Net> toggled_;             ///< In this instant.
  std::size_t queued_ = 0;
  std::uint64_t now_ = 0;
  Activity activity_;
};

}  // namespace quatrot::sweep
