#include "sim/logs/vector_range.hpp"

#include <fmt/format.h>

#include <cmath>

namespace quatrot::logs {

int frac_holding(double length, int width) {
  int frac = width - 1;
  while (frac > -max_width && !(std::round(std::ldexp(length, frac)) < std::ldexp(1, width - 1)))
    --frac;
  return frac;
}

std::string options_holding(double length, int width) {
  const int frac = frac_holding(length, width);
  if (frac >= 0) return fmt::format("--vector-frac {}", frac);
  for (int wider = width + 1; wider <= max_width; ++wider) {
    if (frac_holding(length, wider) >= 0)
      return fmt::format("--vector-width {} --vector-frac 0", wider);
  }
  return "";
}

std::string out_width_holding(double length, int frac, int most) {
  for (int width = min_out_width; width <= most; ++width) {
    if (frac_holding(length, width) >= frac) return fmt::format("--vector-out-width {}", width);
  }
  return "";
}

}  // namespace quatrot::logs
