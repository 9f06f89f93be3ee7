// The search looks for the smallest candidate that meets a clock, in few runs of a slow flow.
#pragma once

#include <functional>
#include <vector>

#include "measure/tune/candidates.hpp"
#include "measure/tune/flow.hpp"

namespace quatrot::tune {

struct Try {
  Candidate candidate;
  Measurement measured;
};

struct Search {
  double megahertz = 0;
  int tries = 12;
  /// This many are chosen together. It does not follow the cores, so that every machine finds the
  /// same unit.
  int jobs = 2;
  /// `jobs` threads call this at once.
  std::function<Measurement(const Candidate&)> measure{};
};

/// Returns the smallest unit tried that meets the clock, or the fastest if none does. The
/// candidates are in the order that `candidates_for` gives.
Try best_try(const std::vector<Candidate>& candidates, const Search& search);

}  // namespace quatrot::tune
