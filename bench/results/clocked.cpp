#include "bench/results/clocked.hpp"

#include <fmt/format.h>

#include <array>

#include "bench/results/markdown.hpp"

namespace quatrot::results {
namespace {

using sweep::Measure;

constexpr std::array asic_clocks = {150, 200, 250, 400};
constexpr std::array plain_stages = {1, 2, 3};
constexpr std::array ice40_clocks = {50, 100, 150, 180};
constexpr int ice40_stages = 12;

class ClockedWriter {
 public:
  ClockedWriter(Page& page, Survey& survey, int width)
      : page_(page), survey_(survey), width_(width) {}

  void write() {
    page_.blocks.insert(
        {{"headline", headline()},
         {"clocked", table() + plot("area", "Area") + plot("total_energy_pj", "Energy in pJ")},
         {"clock", on_ice40()}});
  }

 private:
  [[nodiscard]] Unit tuned(const std::string& arch, int clock, const char* target = "asic") const {
    return {.width = width_,
            .arch = arch,
            .target = target,
            .round = "faithful",
            .stages = {},
            .frequency = clock};
  }

  // The model of a `*` is cautious, so `plain` is given stages and judged by its measured period.
  [[nodiscard]] std::vector<Unit> units_of(const std::string& arch) const {
    std::vector<Unit> units;
    if (arch == "plain") {
      for (const int stages : plain_stages)
        units.push_back({width_, arch, "asic", "nearest", "any", stages});
    } else {
      for (const int clock : asic_clocks) units.push_back(tuned(arch, clock));
    }
    return units;
  }

  double megahertz(const Unit& unit) { return 1e6 / survey_.figure(unit, "period_ps"); }

  std::string latency(const Unit& unit, Measure measure = Measure::asic) {
    return sweep::text_of(survey_.point(unit, measure).options, "stages");
  }

  // To the smallest unit of that architecture that meets the clock.
  std::optional<double> ratio(int clock, const std::string& arch, const std::string& name) {
    std::map<double, Unit> by_area;
    for (const Unit& rival : units_of(arch)) {
      if (megahertz(rival) >= clock) by_area.emplace(survey_.figure(rival, "area"), rival);
    }
    if (by_area.empty()) return std::nullopt;
    return survey_.figure(tuned("squarer", clock), name) /
           survey_.figure(by_area.begin()->second, name);
  }

  std::string headline() {
    sweep::Grid grid = {
        {"Clock, MHz", "Latency", "Area / `*`", "Energy / `*`", "Area / Booth", "Energy / Booth"}};
    for (const int clock : asic_clocks) {
      auto& row = grid.emplace_back(1, std::to_string(clock));
      row.push_back(latency(tuned("squarer", clock)));
      for (const char* arch : {"plain", "direct"}) {
        for (const char* name : {"area", "total_energy_pj"}) {
          const auto share = ratio(clock, arch, name);
          row.push_back(share ? fmt::format("{:.2f}", *share) : "too slow");
        }
      }
    }
    return markdown_table(grid, 0);
  }

  std::string table() {
    sweep::Grid grid = {
        {"Architecture", "Asked for", "Latency", "Period, ps", "Area", "Flip-flops", "Energy, pJ"}};
    for (const char* arch : {"squarer", "direct", "plain"}) {
      for (const Unit& unit : units_of(arch)) {
        auto& row = grid.emplace_back(1, fmt::format("`{}`", arch));
        row.push_back(unit.stages ? fmt::format("`--stages {}`", *unit.stages)
                                  : fmt::format("{} MHz", unit.frequency));
        row.push_back(latency(unit));
        for (const char* name : {"period_ps", "area", "flip_flops", "total_energy_pj"})
          row.push_back(sweep::readable(survey_.figure(unit, name)));
      }
    }
    return markdown_table(grid, 2);
  }

  std::string plot(const std::string& name, const std::string& title) {
    sweep::Plot drawing{.title = fmt::format("{} against the clock, at {} bits", title, width_),
                        .x_title = "Measured clock, MHz",
                        .series = {},
                        .round_ticks = true};
    for (const char* arch : {"squarer", "direct", "plain"}) {
      auto& series = drawing.series.emplace_back(sweep::Series{arch, drawing.series.size()});
      for (const Unit& unit : units_of(arch))
        series.marks.push_back({megahertz(unit), survey_.figure(unit, name)});
    }
    return page_.plot(name == "area" ? "clocked-area.svg" : "clocked-energy.svg", drawing);
  }

  std::string on_ice40() {
    sweep::Grid grid = {
        {"Asked for", "Latency", "LUT4", "Flip-flops", "Logic cells", "MHz on an HX8K"}};
    const auto add = [&](const std::string& asked, const Unit& unit) {
      auto& row = grid.emplace_back(1, asked);
      row.push_back(latency(unit, Measure::ice40));
      for (const char* name : {"luts", "ice40_flip_flops", "logic_cells", "fmax_mhz"})
        row.push_back(figure_text(survey_.point(unit, Measure::ice40), name));
    };
    for (const int clock : ice40_clocks)
      add(fmt::format("{} MHz", clock), tuned("squarer", clock, "ice40"));
    add(fmt::format("`--stages {}`", ice40_stages),
        {width_, "squarer", "ice40", "faithful", "any", ice40_stages});
    return markdown_table(grid);
  }

  Page& page_;
  Survey& survey_;
  int width_;
};

}  // namespace

void add_clocked(Page& page, Survey& survey, int width) {
  ClockedWriter(page, survey, width).write();
}

}  // namespace quatrot::results
