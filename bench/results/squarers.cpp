#include "bench/results/squarers.hpp"

#include <fmt/format.h>

namespace quatrot::results {

namespace {

struct Choice {
  std::string label;
  Unit options;
};

const Choice exact{"`exact`", "--round exact"};
const Choice nearest{"`nearest`", "--round nearest"};
const Choice faithful{"`faithful`", "--round faithful"};
const Choice unit_input{"`faithful`, `--input unit`", "--round faithful --input unit"};
const Choice normalize{"`--input normalize`", "--round faithful --input normalize"};

const std::vector asic_clocks = {150, 200, 250, 400};

Unit combinational(const Choice& mode, const std::string& arch = "squarer", int width = 16) {
  return fmt::format("--target asic --stages 0 --arch {} --width {} {}", arch, width, mode.options);
}

// `plain` drops no bits of its products, so faithful rounding would save it nothing.
Unit clocked_unit(const std::string& arch) {
  return fmt::format("--target asic --register none --arch {} {}", arch,
                     (arch == "plain" ? nearest : faithful).options);
}

std::string choices_in(const Unit& tuned) { return code(tuned.substr(tuned.find("--stages"))); }

/// Returns nothing if `tune` finds no unit of that architecture for the clock.
std::optional<Unit> at_clock(Page& page, const std::string& arch, int clock) {
  const Unit& unit = page.survey.tuned(clocked_unit(arch), clock);
  return page.megahertz(unit) >= clock ? std::optional(unit) : std::nullopt;
}

std::string clocked(Page& page) {
  Grid grid = {{"Architecture", "Clock, MHz", "Found by `tune`", "Period, ps", "Area, µm²",
                "Flip-flops", "Energy, pJ"}};
  for (const char* arch : {"squarer", "direct", "plain"}) {
    for (const int clock : asic_clocks) {
      const Unit& unit = page.survey.tuned(clocked_unit(arch), clock);
      const auto asked = fmt::format("{}{}", clock, at_clock(page, arch, clock) ? "" : ", not met");
      grid.push_back(page.with_texts({code(arch), asked, choices_in(unit)}, unit,
                                     {"period_ps", "area", "flip_flops", "total_energy_pj"}));
    }
  }
  return markdown_table(grid, 3);
}

std::string clocked_plot(Page& page, const char* name, const std::string& title,
                         const std::string& file) {
  measure::Plot drawing{
      title + " against the clock, at 16 bits", "Measured clock, MHz", page.axis_title(name), {}};
  drawing.round_ticks = true;
  for (const char* arch : {"squarer", "direct", "plain"}) {
    auto& series = drawing.series.emplace_back(measure::architecture_series(arch));
    for (const int clock : asic_clocks) {
      if (const auto unit = at_clock(page, arch, clock))
        series.marks.push_back({page.megahertz(*unit), page.survey.figure(*unit, name)});
    }
  }
  return page.plot("clocked-" + file, drawing);
}

std::string headline(Page& page) {
  Grid grid = {
      {"Clock, MHz", "Latency", "Area / `*`", "Energy / `*`", "Area / Booth", "Energy / Booth"}};
  for (const int clock : asic_clocks) {
    const Unit unit = at_clock(page, "squarer", clock).value();
    Row& row = grid.emplace_back(page.with_texts({std::to_string(clock)}, unit, {"stages"}));
    for (const char* arch : {"plain", "direct"}) {
      const auto baseline = at_clock(page, arch, clock);
      for (const char* name : {"area", "total_energy_pj"})
        row.push_back(baseline ? fmt::format("{:.2f}", page.ratio(unit, *baseline, name))
                               : "too slow");
    }
  }
  return markdown_table(grid, 0);
}

std::string lead(Page& page) {
  constexpr int clock = 200;
  const auto area_over = [&](const char* arch) {
    return page.ratio(at_clock(page, "squarer", clock).value(), at_clock(page, arch, clock).value(),
                      "area");
  };
  return fmt::format(
      "At 16 bits and {} MHz, the squarer unit takes **{:.2f} of the area** of the same "
      "equations written with `*`.\nIt takes {:.2f} of the area of Booth multipliers that are "
      "optimised as hard as the squarers.\n",
      clock, area_over("plain"), area_over("direct"));
}

std::string on_other_fpgas(Page& page) {
  Grid grid = {{"Part", "`squarer`", "`direct`", "`squarer` / `direct`"}};
  for (const std::string target : {"xilinx", "ecp5"}) {
    const Unit unit = combinational(faithful) + " --target " + target;
    const Unit baseline = unit + " --arch direct";
    const std::string luts = target + "_luts";
    grid.push_back({code(target), page.survey.text(unit, luts), page.survey.text(baseline, luts),
                    fmt::format("{:.2f}", page.ratio(unit, baseline, luts))});
  }
  return markdown_table(grid);
}

std::string squarer_over(Page& page, const char* arch, int width, const std::string& name) {
  return fmt::format("{:.3f}", page.ratio(combinational(exact, "squarer", width),
                                          combinational(exact, arch, width), name));
}

std::string by_width(Page& page, const std::string& name, const char* title, const char* file) {
  Grid grid = {{"Width", "`squarer`", "`paper`", "`direct`", "`plain`", "`squarer` / `direct`",
                "`squarer` / `plain`"}};
  measure::Plot drawing{title, "Input width, bits", page.axis_title(name), {}};
  for (const char* arch : {"squarer", "paper", "direct", "plain"})
    drawing.series.push_back(measure::architecture_series(arch));
  for (const int width : {8, 12, 16, 24, 32}) {
    Row& row = grid.emplace_back(1, std::to_string(width));
    for (auto& series : drawing.series) {
      const Unit unit = combinational(exact, series.name, width);
      row.push_back(page.survey.text(unit, name));
      series.marks.push_back({1.0 * width, page.survey.figure(unit, name)});
    }
    for (const char* arch : {"direct", "plain"})
      row.push_back(squarer_over(page, arch, width, name));
  }
  return markdown_table(grid, 0) + page.plot(file, drawing);
}

std::string break_even(Page& page) {
  Grid grid = {{"Width"}, {"Area, `squarer` / `direct`"}};
  for (const int width : {4, 6, 8, 10}) {
    grid[0].push_back(std::to_string(width));
    grid[1].push_back(squarer_over(page, "direct", width, "area"));
  }
  return markdown_table(grid);
}

// The baseline is `plain` with the same input promise, to nearest unless every bit is kept.
std::string with_ratio(Page& page, Unit unit, const std::string& name) {
  // LUTs are counted on the target-specific unit for iCE40, unless the unit is the generic one.
  const std::string target = name == "luts" ? " --target ice40" : " --target asic";
  if (page.survey.text(unit, "target") != "generic") unit += target;
  const bool is_exact = page.survey.text(unit, "round") == "exact";
  const Unit baseline = unit + target + " --arch plain" + (is_exact ? "" : " --round nearest");
  return fmt::format("{} ({:.3f})", page.survey.text(unit, name), page.ratio(unit, baseline, name));
}

std::string modes(Page& page) {
  Grid grid = {{"Mode", "Architecture", "Area", "Delay, ps", "Energy, pJ", "In glitches", "LUT4"}};
  const auto add = [&](const Choice& mode, const char* arch) {
    const Unit unit = combinational(mode, arch);
    const double glitches =
        page.survey.figure(unit, "glitch_energy_pj") / page.survey.figure(unit, "energy_pj");
    grid.push_back({mode.label, code(arch), with_ratio(page, unit, "area"),
                    with_ratio(page, unit, "delay_ps"), with_ratio(page, unit, "energy_pj"),
                    fmt::format("{:.0f} %", 100 * glitches), with_ratio(page, unit, "luts")});
  };
  for (const char* arch : {"plain", "direct", "squarer"}) add(exact, arch);
  add(nearest, "plain");
  for (const char* arch : {"direct", "squarer", "paper"}) add(faithful, arch);
  add({"`nearest`, `--input unit`", "--round nearest --input unit"}, "plain");
  for (const char* arch : {"direct", "squarer"}) add(unit_input, arch);
  return markdown_table(grid, 2);
}

std::string generic(Page& page) {
  Grid grid = {{"Mode", "Area", "Delay, ps", "LUT4"}};
  for (const Choice& mode : {exact, faithful, unit_input}) {
    const Unit unit = combinational(mode) + " --target generic";
    grid.push_back({mode.label, with_ratio(page, unit, "area"), with_ratio(page, unit, "delay_ps"),
                    with_ratio(page, unit, "luts")});
  }
  return markdown_table(grid);
}

std::string accuracy(Page& page) {
  Grid grid = {{"Mode", "Exact: largest", "RMS", "True: largest", "RMS", "Largest angle, °",
                "Orthogonality"}};
  for (const Choice& mode : {nearest, faithful, unit_input, normalize}) {
    // Every architecture gives the same bits for `nearest`, and the other tables need `plain`.
    const Unit unit = combinational(mode, mode.label == nearest.label ? "plain" : "squarer");
    grid.push_back(page.with_texts({mode.label}, unit,
                                   {"exact_max_lsb", "exact_rms_lsb", "true_max_lsb",
                                    "true_rms_lsb", "angle_max_deg", "orthogonality"}));
  }
  return markdown_table(grid);
}

}  // namespace

Writers squarer_tables() {
  return {{"clocked",
           [](Page& page) {
             return clocked(page) + clocked_plot(page, "area", "Area", "area") +
                    clocked_plot(page, "total_energy_pj", "Energy in pJ", "energy");
           }},
          {"headline", headline},
          {"lead", lead},
          {"luts", on_other_fpgas},
          {"area",
           [](Page& page) {
             return by_width(page, "area", "Area in OSU 0.18 µm cells, exact results", "area");
           }},
          {"break-even", break_even},
          {"delay",
           [](Page& page) {
             return by_width(page, "delay_ps", "Delay in ps, exact results", "delay");
           }},
          {"modes", modes},
          {"generic", generic},
          {"accuracy", accuracy}};
}

}  // namespace quatrot::results
