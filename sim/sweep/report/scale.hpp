// The range and the ticks of a plot's axis.
#pragma once

#include <string>
#include <vector>

namespace quatrot::sweep {

struct Scale {
  std::vector<double> ticks;  ///< At least two. The first and the last are the axis's ends.
  bool logarithmic = false;

  /// 0 at the first tick and 1 at the last.
  [[nodiscard]] double share(double value) const;
};

/// Round ticks, from zero to past the largest value.
Scale scale_from_zero(const std::vector<double>& values);

/// The same, less the ticks far below the smallest value.
Scale scale_around(const std::vector<double>& values);

/// Ticks at the values themselves, as far as their labels have room.
Scale scale_through(const std::vector<double>& values);

/// Powers of ten around the positive values, with 2 and 5 between them if they are few.
Scale log_scale(const std::vector<double>& values);

/// Short: "250k", "0.5", "1e-09".
std::string tick_text(double value);

}  // namespace quatrot::sweep
