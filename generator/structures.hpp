// With a clock, the structure for a rate is the smallest whose estimate meets that clock too.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

#include "generator/spec/choice.hpp"
#include "generator/units/builder.hpp"
#include "generator/units/loop/clock.hpp"

namespace quatrot {

/// Goes through the structures for a rate, and remembers the clock of each of their layers.
class StructureSearch {
 public:
  /// The options must leave the structure open.
  explicit StructureSearch(const Options& options);

  struct Found {
    Options options;       ///< They have the structure, and the clock if its latency is free.
    double megahertz = 0;  ///< The estimate reaches at least this clock.
    double size = 0;
  };

  /// Returns up to `count` of the smallest structures that meet this clock.
  std::vector<Found> smallest(double megahertz, std::size_t count = 1);

  /// Returns the highest clock that any structure reaches.
  double best_clock();

 private:
  /// Returns the clock of the structure's loops, which is infinite if it has none.
  double loops_clock(const Structure& structure);
  /// Returns the builder of its squarers, at their deepest unless the latency is given.
  UnitBuilder& squarers_of(const Structure& structure, double megahertz);
  std::optional<Found> fitted(RankedStructure ranked, double megahertz);

  Options options_;
  Spec formats_;
  std::vector<RankedStructure> ranked_;
  LoopTimer timer_;
  std::map<std::pair<bool, LoopShape>, double>
      matrix_loops_;  // The key says if a vector loop follows.
  std::map<LoopShape, double> vector_loops_;
  std::map<std::tuple<bool, int, double>, std::unique_ptr<UnitBuilder>> squarers_;
};

/// Fills in the structure if the options have a rate and a clock, and leave it open. Throws `Error`
/// if none meets the clock.
Options with_structure(const Options& options);

}  // namespace quatrot
