#include "bench/results/page.hpp"

#include <fmt/format.h>

#include <array>

#include "bench/results/clocked.hpp"
#include "bench/results/markdown.hpp"
#include "bench/results/parts.hpp"

namespace quatrot::results {
namespace {

using sweep::Grid;
using sweep::Measure;
using sweep::readable;

constexpr std::array all_archs = {"squarer", "paper", "direct", "plain"};

struct Mode {
  const char* name;
  const char* round;
  const char* input;
};

constexpr Mode exact{"`exact`", "exact", "any"};
constexpr Mode nearest{"`nearest`", "nearest", "any"};
constexpr Mode faithful{"`faithful`", "faithful", "any"};
constexpr Mode unit_input{"`faithful`, `--input unit`", "faithful", "unit"};
constexpr Mode normalize{"`--input normalize`", "faithful", "normalize"};

std::string code(const std::string& text) { return "`" + text + "`"; }

Unit built_as(Unit unit, const std::string& arch) {
  unit.arch = arch;
  return unit;
}

Unit built_for(Unit unit, const std::string& target) {
  unit.target = target;
  return unit;
}

/// What `unit` replaces: `plain` with its input promise, to nearest unless it keeps every bit.
Unit yardstick_of(const Unit& unit) {
  return {unit.width, "plain", unit.target, unit.round == "exact" ? "exact" : "nearest",
          unit.input};
}

class PageWriter {
 public:
  PageWriter(Survey& survey, int width) : survey_(survey), width_(width) {
    std::erase_if(widths_, [&](int each) { return each > 2 * width; });
  }

  Page page() {
    page_.blocks = {{"area", by_width("area", "Area in OSU 0.18 µm cells, exact results")},
                    {"break-even", break_even_table()},
                    {"delay", by_width("delay_ps", "Delay in ps, exact results")},
                    {"modes", modes()},
                    {"generic", generic()},
                    {"accuracy", accuracy()},
                    {"sharing", sharing()},
                    {"tools", tools()}};
    add_clocked(page_, survey_, width_);
    add_parts(page_, survey_, width_);
    return page_;
  }

 private:
  [[nodiscard]] Unit unit_in(const Mode& mode, const std::string& arch = "squarer") const {
    return {width_, arch, "asic", mode.round, mode.input};
  }

  /// LUTs are counted on the unit that is tuned for them.
  double figure(const Unit& unit, const std::string& name) {
    const bool retuned = name == "luts" && unit.target == "asic";
    return survey_.figure(retuned ? built_for(unit, "ice40") : unit, name);
  }

  std::string text(const Unit& unit, const std::string& name) {
    return readable(figure(unit, name));
  }

  double ratio(const Unit& unit, const Unit& rival, const std::string& name) {
    return figure(unit, name) / figure(rival, name);
  }

  double to_direct(const Unit& unit, const std::string& name) {
    return ratio(unit, built_as(unit, "direct"), name);
  }

  double to_plain(const Unit& unit, const std::string& name) {
    return ratio(unit, yardstick_of(built_for(unit, "asic")), name);
  }

  std::string with_ratio(const Unit& unit, const std::string& name) {
    return fmt::format("{} ({:.3f})", text(unit, name), to_plain(unit, name));
  }

  std::string by_width(const std::string& name, const std::string& title) {
    Grid grid = {{"Width"}};
    sweep::Plot drawing{title, "Input width, bits", {}};
    for (const char* arch : all_archs) {
      grid[0].push_back(code(arch));
      auto& series = drawing.series.emplace_back(sweep::Series{arch, drawing.series.size()});
      for (const int width : widths_)
        series.marks.push_back({1.0 * width, figure({width, arch}, name)});
    }
    grid[0].insert(grid[0].end(), {"`squarer` / `direct`", "`squarer` / `plain`"});
    for (const int width : widths_) {
      auto& row = grid.emplace_back(1, std::to_string(width));
      for (const char* arch : all_archs) row.push_back(text({width, arch}, name));
      row.push_back(fmt::format("{:.3f}", to_direct({width}, name)));
      row.push_back(fmt::format("{:.3f}", to_plain({width}, name)));
    }
    return markdown_table(grid, 0) + page_.plot(name.substr(0, name.find('_')) + ".svg", drawing);
  }

  std::string break_even_table() {
    Grid grid = {{"Width"}, {"Area, `squarer` / `direct`"}};
    for (const int width : {4, 6, 8, 10}) {
      if (width >= widths_.at(std::min<std::size_t>(1, widths_.size() - 1))) break;
      grid[0].push_back(std::to_string(width));
      grid[1].push_back(fmt::format("{:.3f}", to_direct({width}, "area")));
    }
    return markdown_table(grid);
  }

  std::string modes() {
    Grid grid = {
        {"Mode", "Architecture", "Area", "Delay, ps", "Energy, pJ", "In glitches", "LUT4"}};
    const auto add = [&](const Mode& mode, const char* arch) {
      const Unit unit = unit_in(mode, arch);
      const double glitches = figure(unit, "glitch_energy_pj") / figure(unit, "energy_pj");
      grid.push_back({mode.name, code(arch), with_ratio(unit, "area"), with_ratio(unit, "delay_ps"),
                      with_ratio(unit, "energy_pj"), fmt::format("{:.0f} %", 100 * glitches),
                      with_ratio(unit, "luts")});
    };
    for (const char* arch : {"plain", "direct", "squarer"}) add(exact, arch);
    add(nearest, "plain");
    for (const char* arch : {"direct", "squarer", "paper"}) add(faithful, arch);
    add({"`nearest`, `--input unit`", "nearest", "unit"}, "plain");
    for (const char* arch : {"direct", "squarer"}) add(unit_input, arch);
    const Unit unit = unit_in(normalize);
    grid.push_back({normalize.name, code(unit.arch), text(unit, "area"), text(unit, "delay_ps"), "",
                    "", text(unit, "luts")});
    return markdown_table(grid, 2);
  }

  std::string generic() {
    Grid grid = {{"Mode", "Area", "Delay, ps", "LUT4"}};
    for (const Mode& mode : {exact, faithful, unit_input}) {
      const Unit unit = built_for(unit_in(mode), "generic");
      grid.push_back({mode.name, with_ratio(unit, "area"), with_ratio(unit, "delay_ps"),
                      with_ratio(unit, "luts")});
    }
    return markdown_table(grid);
  }

  std::string accuracy() {
    Grid grid = {{"Mode", "Exact: largest", "RMS", "True: largest", "RMS", "Largest angle, °",
                  "Orthogonality"}};
    for (const Mode& mode : {nearest, faithful, unit_input, normalize}) {
      // Every architecture gives the same bits for `nearest`, and the other tables need `plain`.
      const Unit unit =
          unit_in(mode, mode.round == std::string(nearest.round) ? "plain" : "squarer");
      auto& row = grid.emplace_back(1, mode.name);
      for (const char* name : {"exact_max_lsb", "exact_rms_lsb", "true_max_lsb", "true_rms_lsb",
                               "angle_max_deg", "orthogonality"}) {
        row.push_back(text(unit, name));
      }
    }
    return markdown_table(grid);
  }

  std::vector<std::string> placed(const Unit& unit, std::vector<std::string> row) {
    const sweep::Point& point = survey_.point(unit, Measure::ice40);
    for (const char* name : {"luts", "ice40_flip_flops", "logic_cells", "fmax_mhz"}) {
      row.push_back(figure_text(point, name));
    }
    return row;
  }

  std::string sharing() {
    Grid grid = {{"Squarers", "Rounding", "Clocks per result", "Latency", "Area", "Delay, ps",
                  "LUT4", "iCE40 flip-flops", "Logic cells", "MHz on an HX1K"}};
    const auto add = [&](const std::string& squarers, const Mode& mode) {
      const Unit unit{width_, "squarer", "asic", mode.round, "any", {}, squarers, "hx1k"};
      const std::string latency =
          sweep::text_of(survey_.point(unit, Measure::asic).options, "stages");
      grid.push_back(
          placed(built_for(unit, "ice40"), {squarers, mode.name, text(unit, "clocks_per_result"),
                                            latency, text(unit, "area"), text(unit, "delay_ps")}));
      return sweep::Mark{1 / figure(unit, "clocks_per_result"), figure(unit, "area"), squarers};
    };
    add("1", faithful);
    sweep::Series series;
    for (const char* squarers : {"1", "2", "5", "all"})
      series.marks.push_back(add(squarers, nearest));
    const std::string title =
        fmt::format("Area against throughput at {} bits, by the number of squarers", width_);
    return markdown_table(grid, 2) +
           page_.plot("throughput.svg", {title, "Results per clock", {series}});
  }

  [[nodiscard]] std::string tools() const {
    Grid grid = {{"Tool or setting", "Value"}};
    for (const auto* texts : {&survey_.method().tools, &survey_.method().settings}) {
      for (const auto& [name, value] : *texts) {
        if (name != "device") grid.push_back({name, value});
      }
    }
    return markdown_table(grid, 2);
  }

  Survey& survey_;
  int width_;
  std::vector<int> widths_ = {8, 12, 16, 24, 32};
  Page page_;
};

}  // namespace

std::string Page::plot(const std::string& file, sweep::Plot drawing) {
  drawing.width = 640;
  drawing.height = 320;
  plots[file] = svg_of(drawing);
  return fmt::format("\n![{}](plots/{})\n", drawing.title, file);
}

Page page_of(Survey& survey, int width) { return PageWriter(survey, width).page(); }

}  // namespace quatrot::results
