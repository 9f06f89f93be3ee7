#include "measure/report/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <set>

#include "generator/spec/options.hpp"

namespace quatrot::measure {
namespace {

constexpr std::size_t terminal_width = 80;

// A spreadsheet would run text that starts like a formula, quoted or not.
std::string csv_text(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  return '"' + boost::replace_all_copy(text, "\"", "\"\"") + '"';
}

// Scripts may count columns, so each keeps its place. Add to the end of this.
constexpr const char* placed_columns =
    "width,frac,out-width,out-frac,round,overflow,arch,input,transpose,target,stages,reset,"
    "interface,order,squarers,name,area,delay_ps,luts,flip_flops,energy_pj,glitch_energy_pj,"
    "carries,ice40_flip_flops,logic_cells,fits,fmax_mhz,clocks_per_result,exact_max_lsb,"
    "exact_rms_lsb,true_max_lsb,true_rms_lsb,angle_max_deg,angle_rms_deg,orthogonality,rotations,"
    "verified,status,reason,timescale,period_ps,internal_energy_pj,total_energy_pj,"
    "ecp5_luts,ecp5_flip_flops,ecp5_dsps,ecp5_fits,ecp5_fmax_mhz,xilinx_luts,xilinx_flip_flops,"
    "xilinx_dsps,frequency,register,delays,dsp,op,vector-width,vector-frac,vector-out-width,"
    "vector_exact_max_lsb,vector_exact_rms_lsb,vector_true_max_lsb,vector_true_rms_lsb";

std::vector<std::string> csv_columns() {
  auto names = split_at(placed_columns, ',');
  const auto add = [&](const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const auto& option : unit_options()) add(option.name);
  for (const auto& column : figure_columns()) add(column.name);
  return names;
}

std::string csv_cell(const Point& point, const std::string& column) {
  if (column == "status") return point.status_name();
  if (column == "reason") {
    const std::string reason = point.explanation();
    return reason.empty() ? "" : csv_text(point.outcome() + ": " + reason);
  }
  const auto value = point.figure(column);
  return value ? fmt::format("{:.9g}", *value) : csv_text(text_of(point.options, column));
}

std::string aligned(const Grid& grid) {
  std::vector<std::size_t> widths(grid[0].size());
  for (const auto& row : grid) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : grid) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text +=
          fmt::format("{:>{}}{}", printable(row[i]), widths[i], i + 1 < row.size() ? "  " : "\n");
    }
  }
  return text;
}

// The generator chose the latency for a clock, for a serial unit, or if the points' defaults
// differ.
bool has_chosen_latency(const std::vector<Point>& points) {
  std::set<std::string> latencies;
  for (const auto& point : points) {
    if (point.status == Status::skipped) continue;
    if (text_of(point.options, "frequency") != "none" || is_serial(point)) return true;
    latencies.insert(text_of(point.options, "stages"));
  }
  return latencies.size() > 1;
}

}  // namespace

std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return text;
}

std::vector<std::string> leading_options(const Results& results) {
  auto options = swept_options(results.points);
  if (!results.points.empty() && !missing_shards(results).empty()) {
    options.clear();
    for (const auto& option : unit_options()) {
      if (results.points[0].given.contains(option.name)) options.push_back(option.name);
    }
  }
  if (options.empty())
    options = {"width", std::ranges::any_of(results.points, is_serial) ? "serial" : "arch"};
  if (std::ranges::count(options, "stages") == 0 && has_chosen_latency(results.points))
    options.emplace_back("stages");
  const auto has_rate = [](const Point& point) {
    return point.given.contains("clocks-per-result");
  };
  if (std::ranges::count(options, "structure") == 0 &&
      std::ranges::any_of(results.points, has_rate))
    options.emplace_back("structure");
  return options;
}

std::vector<Column> measured_columns(const std::vector<Point>& points) {
  std::vector<Column> columns = figure_columns();
  std::erase_if(columns, [&](const Column& column) {
    return std::ranges::all_of(
        points, [&](const Point& point) { return figure_text(point, column.name).empty(); });
  });
  return columns;
}

Grid grid_of(const std::vector<Point>& points, const std::vector<std::string>& options,
             const std::vector<Column>& columns) {
  Grid grid = {options};
  for (const auto& column : columns) grid[0].push_back(column.name);
  grid[0].emplace_back("status");
  for (const auto& point : points) {
    if (point.status == Status::skipped) continue;
    auto& row = grid.emplace_back();
    for (const auto& option : options) row.push_back(shown_value(point, option));
    for (const auto& column : columns) row.push_back(figure_text(point, column.name));
    row.push_back(point.outcome());
  }
  return grid;
}

std::vector<Grid> folded(const Grid& grid, std::size_t leading, std::size_t width) {
  const auto part = [&](std::size_t first, std::size_t end) {
    Grid cells;
    for (const auto& row : grid) {
      auto& kept = cells.emplace_back(row.begin(), row.begin() + leading);
      kept.insert(kept.end(), row.begin() + first, row.begin() + end);
      kept.push_back(row.back());
    }
    return cells;
  };
  const std::size_t last = grid[0].size() - 1;
  std::vector<Grid> parts;
  for (std::size_t first = leading, end = 0; first < last || parts.empty(); first = end) {
    end = std::min(first + 1, last);
    while (end < last && aligned(part(first, end + 1)).find('\n') <= width) ++end;
    parts.push_back(part(first, end));
  }
  return parts;
}

std::vector<std::string> remarks_on(const std::vector<Point>& points) {
  std::vector<std::string> remarks;
  for (const auto& point : points) {
    if (point.status == Status::ok && !point.missed_clock()) continue;
    remarks.push_back(fmt::format("{} ({}): {}{}", point.outcome(), arguments_text(point),
                                  point.explanation(),
                                  point.log.empty() ? "" : "; see " + point.log));
  }
  return remarks;
}

std::string csv_of(const Results& results) {
  const auto columns = csv_columns();
  std::string text = fmt::format("{}\n", fmt::join(columns, ","));
  for (const auto& point : results.points) {
    for (const auto& column : columns) text += csv_cell(point, column) + ",";
    text.back() = '\n';
  }
  return text;
}

std::string terminal_table(const Results& results) {
  const bool shares = std::ranges::any_of(
      results.points, [](const Point& point) { return point.figure("clocks_per_result") > 1; });
  auto columns = measured_columns(results.points);
  std::erase_if(columns, [&](const Column& column) {
    return !column.on_terminal && !(shares && column.name == "clocks_per_result");
  });
  const auto options = leading_options(results);
  std::string text;
  for (const Grid& part :
       folded(grid_of(results.points, options, columns), options.size(), terminal_width))
    text += (text.empty() ? "" : "\n") + aligned(part);
  for (const auto& remark : remarks_on(results.points)) text += printable(remark) + "\n";
  return text;
}

}  // namespace quatrot::measure
