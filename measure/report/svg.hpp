// Plots are drawn as SVG that needs no script, style sheet or font from outside.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::measure {

struct Mark {
  double x = 0;
  double y = 0;
  std::string label{};  ///< It shows in the tooltip, and beside the mark if there is room.
};

struct Series {
  std::string name;
  std::size_t style = 0;  ///< It picks the colour and the shape of the marks.
  std::vector<Mark> marks{};
  std::size_t variant = 0;  ///< Series of one style differ by it in their marks and dashes.
};

/// The styles below this one belong to the architectures.
inline constexpr std::size_t first_free_style = 4;

/// Returns an empty series with the name and the colour that an architecture has in every plot.
/// Any other name gets the first free style.
Series architecture_series(const std::string& arch);

struct Plot {
  std::string title;
  std::string x_title;  ///< The title of each axis names its unit.
  std::string y_title;
  std::vector<Series> series;
  bool log_y = false;  ///< Otherwise the axis starts at zero. Marks at zero are left out.
  bool joined = true;
  int width = 400;
  int height = 250;          ///< It leaves out the title and the legend.
  bool round_ticks = false;  ///< Otherwise a joined plot has its ticks at its marks.
  bool log_x = false;
};

struct Bar {
  std::string label;
  std::size_t style = 0;
  double value = 0;
};

std::string svg_of(const Plot& plot);
std::string svg_of(const std::string& title, const std::vector<Bar>& bars);

/// Escapes text so that it stays text in HTML and XML, in an attribute too.
std::string escaped(std::string_view text);

}  // namespace quatrot::measure
