// A netlist as its timing sees it: each column of each cell, and each bit between them.
#pragma once

#include <vector>

#include "generator/blocks/circuit.hpp"

namespace quatrot {

struct Paths {
  /// A bit that a register could hold.
  struct Signal {
    int driver = 0;
    int delay = 0;  ///< After its driver's time.
    int price = 0;  ///< Of a register on it.
    std::vector<int> readers{};
  };
  struct Edge {
    int signal = 0;
    int delay = 0;
  };
  /// One column of a cell. Its time is the latest over its edges.
  struct Step {
    int cell = 0;
    bool is_first =
        false;     ///< Of its cell. No other may lie in an earlier stage than the one before.
    int tail = 0;  ///< From its time until a register could take its results.
    std::vector<Edge> edges{};
  };

  std::vector<Step> steps;  ///< Each comes after its drivers.
  std::vector<Signal> signals;
};

Paths paths_of(const Circuit& circuit);

}  // namespace quatrot
