// A netlist as its timing sees it: each column of each cell, and each bit between them.
#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

struct TimingGraph {
  /// A bit that a register could hold.
  struct Signal {
    int driver = 0;
    int delay = 0;  ///< After its driver's time.
    int cost = 0;   ///< Of a register on it.
    std::vector<int> readers{};
    int load_delay = 0;  ///< How much later it is if a register drives it, and not a gate.
  };
  struct Edge {
    int signal = 0;
    int delay = 0;
    double pins = 1;
  };
  /// One column of a cell. Its time is the latest over its edges.
  struct Node {
    int cell = no_cell;  ///< A node that has none takes one of the results.
    bool is_first =
        false;     ///< Of its cell. No other may lie in an earlier stage than the one before.
    int tail = 0;  ///< From its time until a register could take its results.
    std::vector<Edge> edges{};
    std::vector<int> results{};

    template <class... Kinds>
    [[nodiscard]] bool is(const Netlist& netlist) const {
      return cell != no_cell && netlist.cells[cell].is<Kinds...>();
    }
  };

  std::vector<Node> nodes;  ///< Each comes after its drivers.
  std::vector<Signal> signals;
  std::vector<int> first_signals;  ///< By net.

  [[nodiscard]] int signal_of(const Netlist& netlist, Bit bit) const {
    return first_signals[bit.net] + bit.index - netlist.nets[bit.net].low();
  }
};

/// The `results` are words that something beyond the netlist will read.
TimingGraph timing_graph_of(const Netlist& netlist, const Technology& technology,
                            const std::vector<Bits>& results = {});

/// By signal, how long after the clock's edge it settles, if the inputs do so at `arrival`, and so
/// many times their strain later.
std::vector<int> arrivals_of(const Netlist& netlist, const TimingGraph& graph, const Timing& timing,
                             int arrival = 0, int input_load_factor = 0);

int time_of(const TimingGraph::Node& node, const std::vector<int>& arrivals);

}  // namespace quatrot
