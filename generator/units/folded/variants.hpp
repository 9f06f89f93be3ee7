// A folded unit has variants that trade area for speed. What they can reach is worked out with no
// regard to the clock that was asked for, so every clock up to the best is met.
#pragma once

#include <climits>
#include <map>

#include "generator/passes/period.hpp"
#include "generator/units/folded/datapath.hpp"
#include "generator/units/folded/scheduled_graph.hpp"
#include "generator/units/unit.hpp"

namespace quatrot::folding {

class Variants {
 public:
  Variants(const Spec& spec, const Technology& technology, const Brief& brief);

  /// Returns the shortest period of this latency, which is never below the best one.
  int shortest_period(int stages);
  int best_period() { return shortest_period(brief_.most_stages); }

  /// Returns the least latency that meets the clock, or else reaches the best one.
  int fewest_stages();

  /// Returns the smallest unit that meets the clock, or else the fastest.
  Unit build(int stages);

 private:
  struct Timed {
    Netlist netlist;
    int period = INT_MAX;  // This default stands for no unit.
  };

  [[nodiscard]] std::vector<ScheduledGraph> variants_at(int stages) const;
  [[nodiscard]] std::optional<ScheduledGraph> first_to_meet(int stages, int period) const;
  [[nodiscard]] Timed timed(const ScheduledGraph& variant,
                            const std::optional<SquarerPipeline>& squarers) const;
  [[nodiscard]] Timed fastest(const ScheduledGraph& variant, int limit) const;
  [[nodiscard]] Timed smallest(const ScheduledGraph& variant, int period) const;

  Brief brief_;
  Graph graph_;
  Technology technology_;
  Plan plan_;
  Surroundings outside_;
  std::optional<int> period_;              // The clock asks for this.
  std::vector<ScheduledGraph> schedules_;  // Each is annealed once, for all latencies.
  std::map<int, int> periods_;             // Each latency has its shortest one.
};

}  // namespace quatrot::folding
