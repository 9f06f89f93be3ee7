#include "measure/report/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "generator/spec/options.hpp"

namespace quatrot::measure {
namespace {

bool follows_width(const Point& point, const std::string& option) {
  return (option.ends_with("frac") || option.ends_with("-width")) && !point.given.contains(option);
}

/// Liberty has no attribute for the unit of area, so it is known only for these open libraries.
std::string area_unit(const std::string& library) {
  for (const char* known : {"osu018_stdcells", "sky130_fd_sc_", "sg13g2_stdcell"}) {
    if (library.starts_with(known)) return "µm²";
  }
  return "in the library's unit";
}

}  // namespace

const std::vector<Column>& figure_columns() {
  static const std::vector<Column> columns = {
      {"area", "Area", true},
      {"delay_ps", "Delay, ps", true},
      {"period_ps", "Clock period, ps", true},
      {"luts", "iCE40 LUT4", true},
      {"flip_flops", "Flip-flops", true},
      {"energy_pj", "Switching energy per result, pJ", true},
      {"glitch_energy_pj", "Switching energy per result spent in glitches, pJ"},
      {"internal_energy_pj", "Energy inside cells per result, pJ"},
      {"total_energy_pj", "Total energy per result, pJ", true},
      {"carries", "iCE40 carries"},
      {"ice40_flip_flops", "iCE40 flip-flops"},
      {"logic_cells", "iCE40 logic cells"},
      {"fits", "Fits the device"},
      {"fmax_mhz", "iCE40 clock, MHz", true},
      {"ecp5_luts", "ECP5 LUT4", true},
      {"ecp5_flip_flops", "ECP5 flip-flops", true},
      {"ecp5_dsps", "ECP5 DSP blocks", true},
      {"ecp5_fits", "Fits the ECP5 device"},
      {"ecp5_fmax_mhz", "ECP5 clock, MHz", true},
      {"xilinx_luts", "Xilinx LUTs", true},
      {"xilinx_flip_flops", "Xilinx flip-flops", true},
      {"xilinx_dsps", "Xilinx DSP blocks", true},
      {"clocks_per_result", "Clocks per result"},
      {"exact_max_lsb", "Largest error against exact arithmetic, LSB", true},
      {"exact_rms_lsb", "RMS error against exact arithmetic, LSB"},
      {"true_max_lsb", "Largest error against the true rotation, LSB", true},
      {"true_rms_lsb", "RMS error against the true rotation, LSB"},
      {"angle_max_deg", "Largest angle error, degrees", true},
      {"angle_rms_deg", "RMS angle error, degrees"},
      {"orthogonality", "Orthogonality error, unitless"},
      {"vector_exact_max_lsb", "Largest error of y against exact arithmetic, LSB", true},
      {"vector_exact_rms_lsb", "RMS error of y against exact arithmetic, LSB"},
      {"vector_true_max_lsb", "Largest error of y against the true rotation, LSB", true},
      {"vector_true_rms_lsb", "RMS error of y against the true rotation, LSB"},
      {"rotations", "Rotations measured"},
      {"verified", "Results verified"},
  };
  return columns;
}

std::string title_of(const std::string& figure, const std::string& library) {
  if (figure == "area") return "Area, " + area_unit(library);
  for (const auto& column : figure_columns()) {
    if (column.name == figure) return column.title;
  }
  throw std::logic_error("no figure is called " + figure);
}

std::string readable(double value) {
  const double size = std::abs(value);
  if (size >= 1e12 || (size < 99.95 && value != std::floor(value)))
    return fmt::format("{:#.3g}", value);
  if (size < 999.95 && value != std::floor(value)) return fmt::format("{:.1f}", value);
  std::string text = fmt::format("{:.0f}", size);
  for (auto end = static_cast<int>(text.size()) - 3; end > 0; end -= 3) text.insert(end, ",");
  return (value < 0 ? "-" : "") + text;
}

bool has_figure(const std::vector<Point>& points, const std::string& figure) {
  return std::ranges::any_of(points,
                             [&](const Point& point) { return point.figure(figure).has_value(); });
}

std::string figure_text(const Point& point, const std::string& figure) {
  const auto value = point.figure(figure);
  if (figure == "fmax_mhz" && point.figure("fits") == 0) return "does not fit";
  if (figure == "ecp5_fmax_mhz" && point.figure("ecp5_fits") == 0) return "does not fit";
  if (figure.ends_with("fits") && value) return *value != 0 ? "yes" : "no";
  return value ? readable(*value) : "";
}

bool is_serial(const Point& point) { return text_of(point.options, "serial") == "on"; }

std::string shown_value(const Point& point, const std::string& option) {
  if (is_serial(point) && (option == "arch" || option == "squarers")) return "";
  const std::string value = text_of(point.options, option);
  // Shared squarers and loops have registers at some of their ports without being asked.
  const bool has_own_registers =
      is_serial(point) || text_of(point.options, "structure").find("loop") != std::string::npos ||
      text_of(point.options, "squarers") != "all";
  return has_own_registers && option == "register" && value == "none" ? "built-in" : value;
}

std::vector<std::string> swept_options(const std::vector<Point>& points) {
  std::vector<std::string> swept;
  for (const auto& option : unit_options()) {
    std::set<std::string> values;
    bool named = false;
    for (const auto& point : points) {
      if (point.status == Status::skipped) continue;
      values.insert(follows_width(point, option.name) ? "" : text_of(point.options, option.name));
      named = named || point.given.contains(option.name);
    }
    if (named && values.size() > 1) swept.push_back(option.name);
  }
  return swept;
}

std::string label_of(const Point& point, const std::vector<std::string>& options) {
  static const std::set<std::string> self_evident = {"arch", "round", "overflow", "target"};
  std::string label;
  for (const auto& option : options) {
    const std::string value = shown_value(point, option);
    if (value.empty() || follows_width(point, option)) continue;
    label +=
        (label.empty() ? "" : ", ") + (self_evident.contains(option) ? "" : option + " ") + value;
  }
  return label;
}

}  // namespace quatrot::measure
