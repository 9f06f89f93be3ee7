// The figures behind docs/results.md.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "sim/sweep/sweep.hpp"

namespace quatrot::results {

struct Unit {
  int width = 0;
  std::string arch = "squarer";
  std::string target = "asic";
  std::string round = "exact";
  std::string input = "any";
  std::optional<int> stages = 0;
  std::string squarers{};  ///< If given, the unit is behind AXI-Stream.
  std::string device = "hx8k";
  int frequency = 0;      ///< If given, `asic` has `--register none`, like a unit with stages.
  std::string options{};  ///< If given, the whole unit, as on a command line.

  friend auto operator<=>(const Unit&, const Unit&) = default;
};

/// Measures what it is asked for and no more. Write the page, `catch_up`, and write it again.
class Survey {
 public:
  explicit Survey(sweep::Settings settings) : settings_(std::move(settings)) {}

  /// The point with at least `measure` made. Until `catch_up` has made it, it has no figures.
  const sweep::Point& point(const Unit& unit, sweep::Measure measure);
  /// 1 for a figure that is still to be measured.
  double figure(const Unit& unit, const std::string& name);

  /// False if nothing was left to measure. Throws `Error` if a point fails.
  bool catch_up();

  /// The tools and settings of all figures so far.
  [[nodiscard]] const sweep::Results& method() const { return method_; }

 private:
  void measure_on(const sweep::Device& device);

  sweep::Settings settings_;
  std::map<Unit, sweep::Job> jobs_;
  sweep::Results method_;
  bool behind_ = false;
};

}  // namespace quatrot::results
