#include "measure/report/charts.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <map>
#include <set>

#include "measure/report/columns.hpp"
#include "measure/report/svg.hpp"

namespace quatrot::measure {
namespace {

constexpr std::size_t max_unsplit_series = 8;
constexpr std::size_t max_series = 20;
constexpr std::size_t max_plots_per_figure = 12;
constexpr std::size_t max_bars = 40;

const std::string mark_labels =
    "The number beside a mark is its value of the option that the chart's title names.";

using Reading = std::function<std::optional<double>(const Point&)>;

Reading figure_reading(const std::string& name) {
  return [=](const Point& point) { return point.figure(name); };
}

Reading option_reading(const std::string& name) {
  return [=](const Point& point) -> std::optional<double> {
    const std::string text = text_of(point.options, name);
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    return end != text.c_str() && std::isfinite(value) ? std::optional(value) : std::nullopt;
  };
}

bool is_constant(const std::vector<Point>& points, const Reading& reading) {
  std::set<double> values;
  for (const auto& point : points) {
    if (const auto value = reading(point)) values.insert(*value);
  }
  return values.size() < 2;
}

/// An axis shows an option whose values are numbers.
struct Axis {
  std::string option;
  std::string title;
};

const Axis width_axis = {"width", "Input width, bits"};
const Axis frequency_axis = {"frequency", "Frequency asked for, MHz"};
const Axis stages_axis = {"stages", "Latency, stages"};
const Axis out_width_axis = {"out-width", "Output width, bits"};
const Axis frac_axis = {"frac", "Input fraction bits"};
const Axis rate_axis = {"clocks-per-result", "Clocks allowed for a result"};
const Axis out_frac_axis = {"out-frac", "Output fraction bits"};

bool is_swept(const std::vector<Point>& points, const std::string& option) {
  return std::ranges::count(swept_options(points), option) > 0;
}

/// Returns the first of `axes` that was swept, or else the width.
Axis swept_axis(const std::vector<Point>& points, const std::vector<Axis>& axes) {
  for (const auto& axis : axes) {
    if (is_swept(points, axis.option)) return axis;
  }
  return width_axis;
}

std::optional<double> throughput_reading(const Point& point) {
  const double clocks = point.figure("clocks_per_result").value_or(0);
  return clocks >= 1 ? std::optional(1 / clocks) : std::nullopt;
}

std::string quantity_in(const std::string& title) { return title.substr(0, title.find(',')); }

/// A title too long for the y axis gives way to its unit, since the plot's title names the figure.
std::string y_title_for(const std::string& title) {
  constexpr std::size_t room = 32;
  const std::size_t comma = title.rfind(", ");
  return title.size() <= room || comma == std::string::npos ? title : title.substr(comma + 2);
}

/// This numbers names in the order that they first come.
struct Numbering {
  std::map<std::string, std::size_t> numbers;

  std::size_t operator()(const std::string& name) {
    return numbers.try_emplace(name, numbers.size()).first->second;
  }
};

// A line joins the points that differ along the x axis alone. When lines are too many for one plot,
// one option picks the line and the others pick the plot.
class ChartMaker {
 public:
  ChartMaker(const std::vector<Point>& points, std::string library, Axis axis)
      : points_(points), library_(std::move(library)), axis_(std::move(axis)) {
    line_options_ = swept_options(points);
    varies_ = std::erase(line_options_, axis_.option) > 0;
    Numbering lines;
    for (const auto& point : points) lines(label_of(point, line_options_));
    if (varies_ && lines.numbers.size() > max_unsplit_series) {
      plot_options_ = line_options_;
      line_options_ = {std::erase(plot_options_, "arch") > 0 ? "arch" : plot_options_.front()};
      std::erase(plot_options_, line_options_[0]);
    }
    // The architecture that is chosen for a rate changes along one line.
    if (line_options_.empty()) line_options_ = {is_by_rate() ? "op" : "arch"};
    for (const auto& point : points) series_of(point);
  }

  /// Returns a maker of the same points along another axis.
  [[nodiscard]] ChartMaker along(Axis axis) const { return {points_, library_, std::move(axis)}; }

  [[nodiscard]] std::string title(const std::string& figure) const {
    return title_of(figure, library_);
  }

  /// Draws lines along the axis if that was swept, and otherwise bars.
  void add_figure(ChartSection& section, const std::string& title, const Reading& y,
                  bool log_y = false) {
    if (!varies_) return add_bars(section, title, y);
    add_plots(section,
              {.title = title,
               .x_title = axis_.title,
               .y_title = y_title_for(title),
               .series = {},
               .log_y = log_y,
               .log_x = is_by_rate()},
              option_reading(axis_.option), y);
  }

  /// Plots one figure against another. A mark's label is its place on the axis. Marks are joined
  /// where one figure falls as the other rises, which two costs do not do along the width.
  void add_trade_off(ChartSection& section, const std::string& subject, const std::string& x,
                     const std::string& y, bool y_is_error = false) {
    if (is_constant(points_, figure_reading(x))) return;
    const Plot blank{.title = subject + (varies_ ? ", by " + axis_.option : ""),
                     .x_title = title(x),
                     .y_title = y_title_for(title(y)),
                     .series = {},
                     .log_y = y_is_error,
                     .joined = varies_ && (y_is_error || axis_.option != width_axis.option),
                     .round_ticks = true};
    add_plots(section, blank, figure_reading(x), figure_reading(y));
  }

  void add_plots(ChartSection& section, const Plot& blank, const Reading& x, const Reading& y) {
    if (is_constant(points_, y)) return;
    Numbering plot_numbers;
    std::map<std::size_t, Plot> plots;
    for (const auto& point : points_) {
      if (!x(point) || !y(point)) continue;
      const std::string plot_name = label_of(point, plot_options_);
      const Series line = series_of(point);
      if (plot_numbers(plot_name) >= max_plots_per_figure || lines_(line.name) >= max_series) {
        section.cut_short = true;
        continue;
      }
      Plot& plot = plots.try_emplace(plot_numbers(plot_name), blank).first->second;
      plot.title = blank.title + (plot_name.empty() ? "" : " (" + plot_name + ")");
      const bool labelled = blank.round_ticks && varies_;
      auto series = std::ranges::find(plot.series, line.name, &Series::name);
      if (series == plot.series.end()) series = plot.series.insert(series, line);
      series->marks.push_back(
          {*x(point), *y(point), labelled ? text_of(point.options, axis_.option) : ""});
    }
    for (auto& [number, plot] : plots) {
      for (auto& series : plot.series) std::ranges::sort(series.marks, {}, &Mark::x);
      section.charts.push_back(svg_of(plot));
    }
  }

 private:
  [[nodiscard]] bool is_by_rate() const { return axis_.option == rate_axis.option; }

  /// An architecture's lines have its colour. Lines that only other options tell apart have
  /// colours that no architecture has.
  Series series_of(const Point& point) {
    const std::string name = label_of(point, line_options_);
    const std::size_t number = lines_(name);
    auto others = line_options_;
    if (std::erase(others, "arch") == 0) return {name, first_free_style + number};
    Series series = architecture_series(shown_value(point, "arch"));
    series.name = name;
    series.variant = variants_(label_of(point, others));
    return series;
  }

  void add_bars(ChartSection& section, const std::string& title, const Reading& reading) {
    if (is_constant(points_, reading)) return;
    std::vector<Bar> bars;
    for (const auto& point : points_) {
      const Series series = series_of(point);
      if (const auto value = reading(point)) bars.push_back({series.name, series.style, *value});
    }
    section.cut_short = section.cut_short || bars.size() > max_bars;
    bars.resize(std::min(bars.size(), max_bars));
    if (!bars.empty()) section.charts.push_back(svg_of(title, bars));
  }

  const std::vector<Point>& points_;
  std::string library_;
  Axis axis_;
  std::vector<std::string> line_options_;
  std::vector<std::string> plot_options_;
  bool varies_ = false;
  Numbering lines_;
  Numbering variants_;
};

/// At one frequency or rate, each architecture settles its own latency and structure.
Texts options_as(const Point& point, const std::string& arch) {
  Texts options = point.options;
  options["arch"] = arch;
  if (point.given.contains("frequency") && !point.given.contains("stages")) options.erase("stages");
  if (!point.given.contains(rate_axis.option)) return options;
  for (const char* chosen : {"stages", "squarers", "structure"}) {
    if (!point.given.contains(chosen)) options.erase(chosen);
  }
  return options;
}

/// Divides a figure by that of the same unit built as `arch`.
Reading ratio_reading(const std::vector<Point>& points, const std::string& figure,
                      const std::string& arch) {
  std::map<Texts, double> bases;
  for (const auto& point : points) {
    if (text_of(point.options, "arch") != arch || point.figure(figure) <= 0) continue;
    bases[options_as(point, arch)] = *point.figure(figure);
  }
  return [=](const Point& point) -> std::optional<double> {
    const Texts baseline = options_as(point, arch);
    if (!point.figure(figure) || !bases.contains(baseline)) return std::nullopt;
    return *point.figure(figure) / bases.at(baseline);
  };
}

ChartSection ratio_section(ChartMaker& maker, const std::vector<Point>& points,
                           const std::string& arch) {
  ChartSection section{"Ratios to " + arch,
                       "Each figure is divided by that of the same unit built as " + arch +
                           ", so a ratio below 1 is better."};
  if (!is_swept(points, "arch")) return section;
  for (const std::string figure : {"area", "delay_ps", "period_ps", "energy_pj", "total_energy_pj",
                                   "luts", "ecp5_luts", "xilinx_luts"}) {
    const std::string title = maker.title(figure);
    maker.add_figure(section, quantity_in(title) + ", ratio to " + arch,
                     ratio_reading(points, figure, arch));
  }
  return section;
}

/// An error in LSB hardly changes with the width, so the matrix is judged by its angle.
ChartSection error_section(ChartMaker& maker) {
  ChartSection section{"Error against cost",
                       "The cheapest unit that meets an error budget is the leftmost mark below "
                       "that error. " +
                           mark_labels};
  for (const auto& [error, name] : {std::pair{"angle_max_deg", "Largest angle error"},
                                    {"vector_true_max_lsb", "Largest error of y"}}) {
    for (const auto& [cost, cost_name] : {std::pair{"area", "area"},
                                          {"total_energy_pj", "energy"},
                                          {"luts", "iCE40 LUTs"},
                                          {"ecp5_luts", "ECP5 LUTs"},
                                          {"xilinx_luts", "Xilinx LUTs"}}) {
      maker.add_trade_off(section, std::string(name) + " against " + cost_name, cost, error,
                          /*y_is_error=*/true);
    }
  }
  return section;
}

ChartSection rate_section(const ChartMaker& maker, const std::vector<Point>& points) {
  ChartSection section{
      "Size against rate",
      "Each mark is the unit that the program chooses when a result may take so many clocks."};
  if (!is_swept(points, rate_axis.option)) return section;
  ChartMaker by_rate = maker.along(rate_axis);
  for (const std::string figure : {"area", "luts", "ecp5_luts", "xilinx_luts"}) {
    const std::string title = maker.title(figure);
    by_rate.add_plots(section,
                      {.title = quantity_in(title) + " against rate",
                       .x_title = rate_axis.title,
                       .y_title = y_title_for(title),
                       .series = {},
                       .log_y = true,
                       .log_x = true},
                      option_reading(rate_axis.option), figure_reading(figure));
  }
  return section;
}

ChartSection trade_off_section(ChartMaker& maker, const std::vector<Point>& points) {
  ChartSection section{"Trade-offs", mark_labels};
  ChartMaker by_clock = maker.along(swept_axis(points, {frequency_axis, stages_axis}));
  by_clock.add_trade_off(section, "Area against clock period", "period_ps", "area");
  by_clock.add_trade_off(section, "Total energy against clock period", "period_ps",
                         "total_energy_pj");
  maker.add_trade_off(section, "Area against delay", "delay_ps", "area");
  if (!is_swept(points, "squarers")) return section;
  ChartMaker by_sharing = maker.along({"squarers", ""});
  for (const std::string figure : {"area", "luts", "ecp5_luts", "xilinx_luts"}) {
    const std::string title = maker.title(figure);
    by_sharing.add_plots(
        section, {quantity_in(title) + " against throughput", "Results per clock", title, {}},
        throughput_reading, figure_reading(figure));
  }
  return section;
}

}  // namespace

std::vector<ChartSection> chart_sections(const Results& results) {
  std::vector<Point> points = results.points;
  std::erase_if(points, [](const Point& point) { return point.figures.empty(); });
  if (points.size() < 2) return {};
  ChartMaker maker(points, text_of(results.settings, "library"),
                   swept_axis(points, {width_axis, frequency_axis, stages_axis, out_width_axis,
                                       frac_axis, out_frac_axis, rate_axis}));

  ChartSection cost{
      "Cost", has_figure(points, "area")
                  ? "The delay is that of the logic alone. The clock period adds the delay of the "
                    "flip-flops."
                  : "Cells are counted after synthesis, and the clock is measured after routing."};
  for (const char* figure :
       {"area", "delay_ps", "period_ps", "energy_pj", "total_energy_pj", "luts", "fmax_mhz",
        "ecp5_luts", "ecp5_dsps", "ecp5_fmax_mhz", "xilinx_luts", "xilinx_dsps"}) {
    maker.add_figure(cost, maker.title(figure), figure_reading(figure));
  }
  ChartSection accuracy{
      "Accuracy",
      "The error against the true rotation includes the rounding of the input. If two units give "
      "the same bits, the marks of one hide those of the other."};
  for (const std::string figure :
       {"angle_max_deg", "true_max_lsb", "exact_max_lsb", "orthogonality", "vector_true_max_lsb",
        "vector_exact_max_lsb"}) {
    maker.add_figure(accuracy, maker.title(figure), figure_reading(figure),
                     !figure.ends_with("lsb"));
  }
  std::vector sections = {rate_section(maker, points), error_section(maker), cost};
  for (const char* arch : {"plain", "direct"})
    sections.push_back(ratio_section(maker, points, arch));
  sections.insert(sections.end(), {trade_off_section(maker, points), accuracy});
  std::erase_if(sections, [](const ChartSection& section) { return section.charts.empty(); });
  return sections;
}

}  // namespace quatrot::measure
