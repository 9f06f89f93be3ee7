#include "bench/results/page.hpp"

#include <fmt/format.h>

namespace quatrot::results {

Row Page::with_texts(Row row, const Unit& unit, const std::vector<std::string>& names) {
  for (const auto& name : names) row.push_back(survey.text(unit, name));
  return row;
}

double Page::ratio(const Unit& unit, const Unit& baseline, const std::string& name) {
  return survey.figure(unit, name) / survey.figure(baseline, name);
}

double Page::megahertz(const Unit& unit) { return 1e6 / survey.figure(unit, "period_ps"); }

std::string Page::axis_title(const std::string& figure) const {
  return measure::title_of(figure, measure::text_of(survey.method.settings, "library"));
}

std::string Page::plot(const std::string& name, measure::Plot drawing) {
  drawing.width = 640;
  drawing.height = 320;
  plots[name + ".svg"] = svg_of(drawing);
  return fmt::format("\n![{}](plots/{}.svg)\n", drawing.title, name);
}

}  // namespace quatrot::results
