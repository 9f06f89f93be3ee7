#include "measure/report/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace quatrot::measure {
namespace {

constexpr int max_intervals = 6;
constexpr double min_tick_share = 0.07;
// Stored results may hold any number. Within these, no step of an axis overflows or vanishes.
constexpr double least_plotted = 1e-100;
constexpr double most_plotted = 1e100;

}  // namespace

double Scale::share(double value) const {
  const auto place = [&](double at) { return logarithmic ? std::log10(at) : at; };
  return (place(value) - place(ticks.front())) / (place(ticks.back()) - place(ticks.front()));
}

Scale scale_from_zero(const std::vector<double>& values) {
  double most = 0;
  for (const double value : values) most = std::max(most, std::min(value, most_plotted));
  if (most < least_plotted) most = 1;
  const double decade = std::pow(10, std::floor(std::log10(most / max_intervals)));
  double step = 0;
  for (const double factor : {10.0, 5.0, 2.5, 2.0, 1.0}) {
    if (factor * decade * max_intervals >= most || step == 0) step = factor * decade;
  }
  Scale scale{{0}};
  while (scale.ticks.back() < most)
    scale.ticks.push_back(step * static_cast<double>(scale.ticks.size()));
  return scale;
}

Scale scale_around(const std::vector<double>& values) {
  Scale scale = scale_from_zero(values);
  const auto least = std::min_element(values.begin(), values.end());
  while (least != values.end() && scale.ticks.size() > 2 && scale.ticks[1] < *least) {
    scale.ticks.erase(scale.ticks.begin());
  }
  return scale;
}

Scale scale_through(const std::vector<double>& values) {
  const std::set<double> distinct(values.begin(), values.end());
  if (distinct.size() < 2) return scale_from_zero(values);
  const double last = *distinct.rbegin();
  const double gap = (last - *distinct.begin()) * min_tick_share;
  Scale scale{{*distinct.begin()}};
  for (const double value : distinct) {
    if (value - scale.ticks.back() >= gap && last - value >= gap) scale.ticks.push_back(value);
  }
  scale.ticks.push_back(last);
  return scale;
}

Scale log_scale(const std::vector<double>& values) {
  std::set<double> exponents;
  for (const double value : values) {
    if (value > 0) exponents.insert(std::log10(std::clamp(value, least_plotted, most_plotted)));
  }
  if (exponents.empty()) exponents.insert(0);
  const auto low = static_cast<int>(std::floor(*exponents.begin()));
  const int high = std::max(low + 1, static_cast<int>(std::ceil(*exponents.rbegin())));
  const int step = (high - low + max_intervals - 1) / max_intervals;
  Scale scale{{}, true};
  for (int power = low; power < high + step; power += step) {
    const double decade = std::pow(10, power);
    scale.ticks.push_back(decade);
    if (high - low > 2 || power == high) continue;
    scale.ticks.insert(scale.ticks.end(), {2 * decade, 5 * decade});
  }
  return scale;
}

std::string tick_text(double value) {
  if (value >= 1e6 && value < 1e9) return fmt::format("{:.4g}M", value / 1e6);
  if (value >= 1e3 && value < 1e6) return fmt::format("{:.4g}k", value / 1e3);
  return fmt::format("{:.3g}", value);
}

}  // namespace quatrot::measure
