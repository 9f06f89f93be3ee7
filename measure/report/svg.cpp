#include "measure/report/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "measure/report/columns.hpp"
#include "measure/report/scale.hpp"

namespace quatrot::measure {
namespace {

// The colours come from palettes for colour-blind readers: that of Okabe and Ito, and Tol's.
constexpr std::array<std::string_view, first_free_style> architectures = {"squarer", "paper",
                                                                          "direct", "plain"};
constexpr std::array architecture_colours = {"#0072b2", "#cc79a7", "#009e73", "#d55e00"};
constexpr std::array free_colours = {"#333333", "#e69f00", "#56b4e9", "#882255", "#999933"};
constexpr std::array line_dashes = {"none", "7 3", "2 3", "7 3 2 3"};
constexpr std::array mark_shapes = {"m-4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0", "m0,-5l5,5l-5,5l-5,-5z",
                                    "m-3.5,-3.5h7v7h-7z", "m0,-5l4.5,8.5h-9z"};

constexpr int svg_margin = 12;
constexpr int svg_line_height = 18;
constexpr double letter_width = 7;  // It is generous for 12 px text, which SVG cannot wrap.

const char* colour_of(std::size_t style) {
  if (style < first_free_style) return architecture_colours[style];
  return free_colours[(style - first_free_style) % free_colours.size()];
}

std::string svg_text(double x, double y, std::string_view text, std::string_view attributes = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}{}>{}</text>\n", x, y,
                     attributes.empty() ? "" : " ", attributes, escaped(text));
}

std::string svg_mark(double x, double y, const Series& series, const std::string& tip) {
  const char* shape = mark_shapes[(series.style + series.variant) % mark_shapes.size()];
  return fmt::format("<path d=\"M{:.1f},{:.1f}{}\" fill=\"{}\"><title>{}</title></path>\n", x, y,
                     shape, colour_of(series.style), escaped(tip));
}

/// A canvas is a drawing that grows downwards.
struct Canvas {
  double width = 0;
  double bottom = svg_margin;
  std::string body{};

  void add_lines(const std::string& text, double letter, std::string_view attributes) {
    const auto room = static_cast<std::size_t>((width - 2 * svg_margin) / letter);
    for (std::string_view rest = text; !rest.empty();) {
      const std::size_t end = rest.size() <= room ? rest.npos : rest.rfind(' ', room);
      body += svg_text(svg_margin, bottom + 13, rest.substr(0, end), attributes);
      bottom += svg_line_height;
      rest = end == rest.npos ? "" : rest.substr(end + 1);
    }
  }

  void add_title(const std::string& title) {
    constexpr double bold_letter_width = 7.6;
    add_lines(title, bold_letter_width, R"(font-size="13" font-weight="bold")");
    bottom += 4;
  }

  void add_legend(const std::vector<Series>& all) {
    double x = svg_margin;
    for (const auto& series : all) {
      if (series.name.empty()) continue;
      const double length = 26 + letter_width * static_cast<double>(series.name.size());
      if (x > svg_margin && x + length > width) {
        x = svg_margin;
        bottom += svg_line_height;
      }
      body += svg_mark(x + 5, bottom + 9, series, series.name);
      body += svg_text(x + 15, bottom + 13, series.name);
      x += length;
    }
    if (x > svg_margin) bottom += svg_line_height;
  }

  [[nodiscard]] std::string file(const std::string& title) const {
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0:.0f} {1:.0f}\" "
        "width=\"{0:.0f}\" height=\"{1:.0f}\" role=\"img\" aria-label=\"{2}\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#222\">\n"
        "<rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#fff\"/>\n{3}</svg>\n",
        width, bottom + svg_margin, escaped(title), body);
  }
};

struct PlotArea {
  Scale x;
  Scale y;
  double left = 0;
  double right = 0;
  double top = 0;
  double bottom = 0;

  [[nodiscard]] bool shows(const Mark& mark) const { return !y.logarithmic || mark.y > 0; }
  [[nodiscard]] double x_of(double value) const { return left + x.share(value) * (right - left); }
  [[nodiscard]] double y_of(double value) const { return bottom - y.share(value) * (bottom - top); }
};

PlotArea area_for(const Plot& plot, double top) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const auto& series : plot.series) {
    for (const auto& mark : series.marks) {
      xs.push_back(mark.x);
      ys.push_back(mark.y);
    }
  }
  return {.x = plot.log_x                         ? log_scale(xs)
               : plot.joined && !plot.round_ticks ? scale_through(xs)
                                                  : scale_around(xs),
          .y = plot.log_y ? log_scale(ys) : scale_from_zero(ys),
          .left = 74,
          .right = plot.width - 24.0,
          .top = top + 14,
          .bottom = top + plot.height - 38};
}

std::string svg_axes(const PlotArea& area, const Plot& plot) {
  std::string lines;
  std::string labels;
  for (const double tick : area.y.ticks) {
    lines += fmt::format("M{:.1f},{:.1f}H{:.1f}", area.left, area.y_of(tick), area.right);
    labels += svg_text(area.left - 8, area.y_of(tick) + 4, tick_text(tick), R"(text-anchor="end")");
  }
  for (const double tick : area.x.ticks) {
    lines += fmt::format("M{:.1f},{:.1f}V{:.1f}", area.x_of(tick), area.top, area.bottom + 4);
    labels += svg_text(area.x_of(tick), area.bottom + 18, tick_text(tick));
  }
  labels += svg_text((area.left + area.right) / 2, area.bottom + 36, plot.x_title);
  labels += svg_text(-(area.top + area.bottom) / 2, svg_margin + 8, plot.y_title,
                     "transform=\"rotate(-90)\"");
  return fmt::format(
      "<path d=\"{}\" stroke=\"#e2e2e2\"/>\n<g fill=\"#555\" text-anchor=\"middle\">\n{}</g>\n",
      lines, labels);
}

std::string svg_series(const Series& series, const PlotArea& area, bool joined) {
  std::string points;
  std::string marks;
  for (const auto& mark : series.marks) {
    if (!area.shows(mark)) continue;
    const double x = area.x_of(mark.x);
    const double y = area.y_of(mark.y);
    points += fmt::format("{:.1f},{:.1f} ", x, y);
    marks += svg_mark(x, y, series,
                      fmt::format("{}{}{} ({}; {})", series.name, mark.label.empty() ? "" : " ",
                                  mark.label, readable(mark.x), readable(mark.y)));
  }
  if (!joined) return marks;
  return fmt::format(
      "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\" "
      "stroke-dasharray=\"{}\"/>\n{}",
      points, colour_of(series.style), line_dashes[series.variant % line_dashes.size()], marks);
}

struct Box {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  [[nodiscard]] bool meets(const Box& other) const {
    return left < other.left + other.width && other.left < left + width &&
           top < other.top + other.height && other.top < top + height;
  }
};

/// Each label goes to the right or the left of its mark, where it hides no mark or earlier label.
std::string svg_labels(const Plot& plot, const PlotArea& area) {
  std::vector<Box> taken;
  for (const auto& series : plot.series) {
    for (const auto& mark : series.marks) {
      taken.push_back({area.x_of(mark.x) - 5, area.y_of(mark.y) - 5, 10, 10});
    }
  }
  const double lift = plot.joined && plot.round_ticks ? 10 : 0;  // A trade-off's line falls.
  std::string labels;
  for (const auto& series : plot.series) {
    const std::string colour = fmt::format("fill=\"{}\"", colour_of(series.style));
    for (const auto& mark : series.marks) {
      if (mark.label.empty() || !area.shows(mark)) continue;
      const double width = letter_width * static_cast<double>(mark.label.size());
      const double x = area.x_of(mark.x);
      const double y = area.y_of(mark.y);
      for (const Box& box :
           {Box{x + 6, y - 3 - lift, width, 12}, Box{x - 6 - width, y - 9 + lift, width, 12}}) {
        const auto is_in_the_way = [&](const Box& other) { return box.meets(other); };
        if (box.left < area.left || std::ranges::any_of(taken, is_in_the_way)) continue;
        taken.push_back(box);
        labels += svg_text(box.left, box.top + 10, mark.label, colour);
        break;
      }
    }
  }
  return labels;
}

}  // namespace

Series architecture_series(const std::string& arch) {
  const auto* place = std::ranges::find(architectures, arch);
  return {arch, static_cast<std::size_t>(place - architectures.begin())};
}

std::string svg_of(const Plot& plot) {
  Canvas canvas{static_cast<double>(plot.width)};
  canvas.add_title(plot.title + (!plot.log_y  ? ""
                                 : plot.log_x ? ", on log scales"
                                              : ", on a log scale"));
  canvas.add_legend(plot.series);
  const PlotArea area = area_for(plot, canvas.bottom);
  canvas.body += svg_axes(area, plot);
  // The first series is drawn last, so that it lies on top.
  for (std::size_t i = plot.series.size(); i-- > 0;) {
    canvas.body += svg_series(plot.series[i], area, plot.joined);
  }
  canvas.body += svg_labels(plot, area);
  canvas.bottom += plot.height;
  return canvas.file(plot.title);
}

std::string svg_of(const std::string& title, const std::vector<Bar>& bars) {
  constexpr double value_room = 76;
  Canvas canvas{static_cast<double>(Plot{}.width)};
  canvas.add_title(title);
  double longest = 0;
  for (const auto& bar : bars) longest = std::max(longest, bar.value);
  for (const auto& bar : bars) {
    const double share = bar.value > 0 ? bar.value / longest : 0;
    const double length = share * (canvas.width - 2 * svg_margin - value_room);
    canvas.add_lines(bar.label, letter_width, "");
    canvas.body +=
        fmt::format("<rect x=\"{}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"12\" fill=\"{}\"/>\n",
                    svg_margin, canvas.bottom, length, colour_of(bar.style));
    canvas.body += svg_text(svg_margin + length + 6, canvas.bottom + 10, readable(bar.value));
    canvas.bottom += 16;
  }
  return canvas.file(title);
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    switch (letter) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      case '"': safe += "&quot;"; break;
      default: safe += letter;
    }
  }
  return safe;
}

}  // namespace quatrot::measure
