// A scale gives the range and the ticks of a plot's axis.
#pragma once

#include <string>
#include <vector>

namespace quatrot::measure {

struct Scale {
  std::vector<double> ticks;  ///< There are two or more, and the outer ones are the axis's ends.
  bool logarithmic = false;

  /// Returns 0 at the first tick and 1 at the last.
  [[nodiscard]] double share(double value) const;
};

/// Returns round ticks, from zero to past the largest value.
Scale scale_from_zero(const std::vector<double>& values);

/// Returns the ticks of `scale_from_zero`, less those far below the smallest value.
Scale scale_around(const std::vector<double>& values);

/// Returns ticks at the values themselves, as far as their labels have room.
Scale scale_through(const std::vector<double>& values);

/// Returns powers of ten around the positive values, with 2 and 5 between them if they are few.
Scale log_scale(const std::vector<double>& values);

/// Returns a short text, such as "250k", "0.5" or "1e-09".
std::string tick_text(double value);

}  // namespace quatrot::measure
