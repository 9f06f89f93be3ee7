// A survey gathers the figures behind docs/results.md.
#pragma once

#include <map>
#include <string>

#include "measure/sweep/plan.hpp"
#include "measure/sweep/settings.hpp"

namespace quatrot::results {

/// A unit is given by its options as on a command line, and perhaps `--device`. The last value of
/// an option counts, so that a variant of a unit is that unit with more words.
using Unit = std::string;

/// A survey measures only what it is asked for. Write the page, `catch_up`, and write it again.
class Survey {
 public:
  explicit Survey(measure::Settings settings) : settings_(std::move(settings)) {}

  /// Returns the variant that `tune` finds for that clock, or the closest. The search runs at once.
  const Unit& tuned(const Unit& unit, int megahertz);

  Spec spec(const Unit& unit) { return measure::spec_of(job_for(unit).point); }

  /// Gives 1 for a figure that is still to be measured.
  double figure(const Unit& unit, const std::string& name);
  /// Returns the figure or the settled option of that name, as a table shows it.
  std::string text(const Unit& unit, const std::string& name);

  /// Returns false if nothing was left to measure. Throws `Error` if a point fails.
  bool catch_up();

  /// Returns the tools and settings of all figures so far.
  measure::Results method;

 private:
  measure::Job& job_for(const Unit& unit);

  measure::Settings settings_;
  /// The keys are the device and the options.
  std::map<std::string, std::map<measure::Texts, measure::Job>> jobs_;
  std::map<std::pair<Unit, int>, Unit> tuned_;
  bool behind_ = false;
};

}  // namespace quatrot::results
