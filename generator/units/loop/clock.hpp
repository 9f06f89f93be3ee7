// Most of a loop is not made of cells, so its clock is estimated from the gates on each of its
// paths. bench/rates.cpp checks the estimate against measured units.
#pragma once

#include <map>
#include <tuple>

#include "generator/spec/kind.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// Estimates the loops of one unit's formats, and builds each multiplier only once for that.
class LoopTimer {
 public:
  LoopTimer(Spec spec, const Technology& technology)
      : spec_(std::move(spec)), technology_(technology) {}

  /// Returns the estimate in picoseconds.
  int period(const kind::Loop& loop);
  /// Does the same with other shares than the technology's, for a fit.
  int period(const kind::Loop& loop, const LoopTiming& shares);

  [[nodiscard]] const Technology& technology() const { return technology_; }

 private:
  /// Returns the delay of the multiplier's slowest stage.
  int multiplier_delay(const kind::Loop& loop);

  Spec spec_;
  Technology technology_;
  // The key has the digit and the registers.
  std::map<std::tuple<LoopJob, int, int>, int> multipliers_;
};

}  // namespace quatrot
