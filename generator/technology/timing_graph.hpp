// A timing graph has a node for each column of each cell, and a signal for each bit between them.
#pragma once

#include <utility>
#include <vector>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

struct TimingGraph {
  struct Signal {
    int driver = 0;
    int delay = 0;  ///< It settles this long after its driver's time.
    int cost = 0;   ///< A register on it costs this much.
    std::vector<int> readers{};
    int load_delay = 0;  ///< It is this much later if a register drives it, and not a gate.
    bool needs_register = false;  ///< No reader may share the stage of its driver.
  };
  struct Edge {
    int signal = 0;
    int delay = 0;
    double pins = 1;
  };
  /// A node's time is the latest over its edges.
  struct Node {
    int cell = no_cell;     ///< A node that has none takes one of the results.
    bool is_first = false;  ///< Any other column lies in no earlier stage than the one below it.
    int tail = 0;           ///< A register can take its results this long after its time.
    std::vector<Edge> edges{};
    std::vector<int> results{};

    template <class... Kinds>
    [[nodiscard]] bool is(const Netlist& netlist) const {
      return cell != no_cell && netlist.cells[cell].is<Kinds...>();
    }
  };

  std::vector<Node> nodes;  ///< Each comes after its drivers.
  std::vector<Signal> signals;
  std::vector<int> first_signals;  ///< Each net's signals start here.
  /// Each driver shares a stage with its reader, whose load is too heavy for a register.
  std::vector<std::pair<int, int>> ties;

  [[nodiscard]] int signal_of(const Netlist& netlist, Bit bit) const {
    return first_signals[bit.net] + bit.index - netlist.nets[bit.net].low();
  }
};

/// The `results` are words that something beyond the netlist will read.
TimingGraph timing_graph_of(const Netlist& netlist, const Technology& technology,
                            const std::vector<Bits>& results = {});

/// Returns how long after the clock's edge each signal settles. An input does so at `arrival`, plus
/// `input_load_factor` times its load delay.
std::vector<int> arrivals_of(const Netlist& netlist, const TimingGraph& graph, const Timing& timing,
                             int arrival = 0, int input_load_factor = 0);

int time_of(const TimingGraph::Node& node, const std::vector<int>& arrivals);

}  // namespace quatrot
