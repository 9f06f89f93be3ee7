#include "bench/results/page.hpp"

#include <fmt/format.h>

#include <functional>

#include "bench/results/markdown.hpp"
#include "measure/report/svg.hpp"
#include "quatrot/error.hpp"

namespace quatrot::results {
namespace {

using measure::Grid;
using Row = std::vector<std::string>;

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

std::string code(const std::string& text) { return "`" + text + "`"; }

Unit target_specific(const std::string& target, int clock) {
  return fmt::format("--target {} --round faithful --frequency {}", target, clock);
}

const Unit rotator = "--op rotate " + target_specific("ecp5", 100);
const Unit kept_rotator = rotator + " --squarers 1";
const Unit serial_rotator = "--op rotate --target ice40 --serial";

Unit combinational(const Choice& mode, const std::string& arch = "squarer", int width = 16) {
  return fmt::format("--target asic --stages 0 --arch {} --width {} {}", arch, width, mode.options);
}

// `plain` drops no bits of its products, so faithful rounding would save it nothing.
Unit clocked_unit(const std::string& arch) {
  return fmt::format("--target asic --register none --arch {} {}", arch,
                     (arch == "plain" ? nearest : faithful).options);
}

std::string choices_in(const Unit& tuned) { return code(tuned.substr(tuned.find("--stages"))); }

// A unit is measured under its name in rtl/, since synthesis is swayed by names.
Choice shipped(const char* label, const std::string& target, int clock) {
  return {fmt::format("[{}](../rtl/quatrot_{}.v)", label, target),
          target_specific(target, clock) + " --name quatrot_" + target};
}

class PageWriter {
 public:
  explicit PageWriter(Survey& survey) : survey_(survey) {}

  Page page(const std::set<std::string>& only) {
    const Unit ecp5 = target_specific("ecp5", 100);
    const std::map<std::string, std::function<std::string()>> writers = {
        {"clocked",
         [&] {
           return clocked() + clocked_plot("area", "Area", "area") +
                  clocked_plot("total_energy_pj", "Energy in pJ", "energy");
         }},
        {"headline", [&] { return headline(); }},
        {"lead", [&] { return lead(); }},
        {"by-job", [&] { return by_job(); }},
        {"clock", [&] { return on_ice40(); }},
        {"dsp", [&] { return with_dsps(); }},
        {"dsp-rates", [&] { return dsp_rates(); }},
        {"luts", [&] { return on_other_fpgas(); }},
        {"area",
         [&] { return by_width("area", "Area in OSU 0.18 µm cells, exact results", "area"); }},
        {"break-even", [&] { return break_even(); }},
        {"delay", [&] { return by_width("delay_ps", "Delay in ps, exact results", "delay"); }},
        {"modes", [&] { return modes(); }},
        {"generic", [&] { return generic(); }},
        {"accuracy", [&] { return accuracy(); }},
        {"sharing", [&] { return sharing(); }},
        {"tools", [&] { return tools(); }},
        {"by-rate",
         [&] {
           return choices("Clocks for a sample",
                          {{"10", "--target ice40 --round faithful --squarers 1"},
                           {"9", "--target ice40 --round faithful --squarers 1 --input unit"},
                           {"85", "--target ice40 --clocks-per-result 85"},
                           {"300", "--target ice40 --clocks-per-result 300"},
                           {"587", "--target ice40 --serial"},
                           {"796", "--target ice40 --serial --input normalize"}});
         }},
        {"by-part",
         [&] {
           return choices("Part",
                          {shipped("ASIC", "asic", 200),
                           shipped("iCE40 HX", "ice40", 100),
                           shipped("Xilinx", "xilinx", 150),
                           {"Xilinx, Booth", target_specific("xilinx", 150) + " --arch direct"},
                           {"Xilinx, DSP", "--target xilinx --dsp --arch direct --frequency 200"},
                           {"Xilinx, tiny", "--target xilinx --dsp --squarers 1 --frequency 100"},
                           shipped("ECP5", "ecp5", 100),
                           {"ECP5, DSP", "--target ecp5 --dsp --arch direct --frequency 100"}});
         }},
        {"by-clock",
         [&] {
           return choices("Clock", {{"50 MHz", target_specific("ecp5", 50)},
                                    {"150 MHz", target_specific("ecp5", 150)},
                                    {"200 MHz", target_specific("ecp5", 200)}});
         }},
        {"by-error",
         [&] {
           return choices("Input",
                          {{"8 bits", "--width 8 " + ecp5},
                           {"12 bits", "--width 12 " + ecp5},
                           {"20 bits", "--width 20 " + ecp5},
                           {"24 bits", "--width 24 " + ecp5},
                           {"of length 1", ecp5 + " --input unit"},
                           {"of any length", target_specific("ecp5", 50) + " --input normalize"}});
         }},
        {"rotating",
         [&] {
           return choices("New q",
                          {{"every clock", rotator},
                           {"seldom", kept_rotator},
                           {"seldom, DSP",
                            "--op rotate --target ecp5 --dsp --squarers 1 --width 18 --input unit "
                            "--frequency 100"},
                           {"every 782 clocks", serial_rotator}});
         }},
        {"rates", [&] { return rates(); }}};
    for (const std::string& name : only) {
      if (!writers.contains(name)) throw Error("no block is called '" + name + "'");
    }
    for (const auto& [name, write] : writers) {
      page_.blocks[name] =
          only.empty() || only.contains(name) ? std::optional(write()) : std::nullopt;
    }
    return page_;
  }

 private:
  Row with_texts(Row row, const Unit& unit, const std::vector<std::string>& names) {
    for (const auto& name : names) row.push_back(survey_.text(unit, name));
    return row;
  }

  double ratio(const Unit& unit, const Unit& baseline, const std::string& name) {
    return survey_.figure(unit, name) / survey_.figure(baseline, name);
  }

  double megahertz(const Unit& unit) { return 1e6 / survey_.figure(unit, "period_ps"); }

  [[nodiscard]] std::string axis_title(const std::string& figure) const {
    return measure::title_of(figure, measure::text_of(survey_.method.settings, "library"));
  }

  /// Keeps the plot, and returns the Markdown that shows it.
  std::string plot(const std::string& name, measure::Plot drawing) {
    drawing.width = 640;
    drawing.height = 320;
    page_.plots[name + ".svg"] = svg_of(drawing);
    return fmt::format("\n![{}](plots/{}.svg)\n", drawing.title, name);
  }

  /// Returns nothing if `tune` finds no unit of that architecture for the clock.
  std::optional<Unit> at_clock(const std::string& arch, int clock) {
    const Unit& unit = survey_.tuned(clocked_unit(arch), clock);
    return megahertz(unit) >= clock ? std::optional(unit) : std::nullopt;
  }

  std::string clocked() {
    Grid grid = {{"Architecture", "Clock, MHz", "Found by `tune`", "Period, ps", "Area, µm²",
                  "Flip-flops", "Energy, pJ"}};
    for (const char* arch : {"squarer", "direct", "plain"}) {
      for (const int clock : asic_clocks) {
        const Unit& unit = survey_.tuned(clocked_unit(arch), clock);
        const auto asked = fmt::format("{}{}", clock, at_clock(arch, clock) ? "" : ", not met");
        grid.push_back(with_texts({code(arch), asked, choices_in(unit)}, unit,
                                  {"period_ps", "area", "flip_flops", "total_energy_pj"}));
      }
    }
    return markdown_table(grid, 3);
  }

  std::string clocked_plot(const char* name, const std::string& title, const std::string& file) {
    measure::Plot drawing{
        title + " against the clock, at 16 bits", "Measured clock, MHz", axis_title(name), {}};
    drawing.round_ticks = true;
    for (const char* arch : {"squarer", "direct", "plain"}) {
      auto& series = drawing.series.emplace_back(measure::architecture_series(arch));
      for (const int clock : asic_clocks) {
        if (const auto unit = at_clock(arch, clock))
          series.marks.push_back({megahertz(*unit), survey_.figure(*unit, name)});
      }
    }
    return plot("clocked-" + file, drawing);
  }

  std::string headline() {
    Grid grid = {
        {"Clock, MHz", "Latency", "Area / `*`", "Energy / `*`", "Area / Booth", "Energy / Booth"}};
    for (const int clock : asic_clocks) {
      const Unit unit = at_clock("squarer", clock).value();
      Row& row = grid.emplace_back(with_texts({std::to_string(clock)}, unit, {"stages"}));
      for (const char* arch : {"plain", "direct"}) {
        const auto baseline = at_clock(arch, clock);
        for (const char* name : {"area", "total_energy_pj"})
          row.push_back(baseline ? fmt::format("{:.2f}", ratio(unit, *baseline, name))
                                 : "too slow");
      }
    }
    return markdown_table(grid, 0);
  }

  std::string lead() {
    constexpr int clock = 200;
    const auto area_over = [&](const char* arch) {
      return ratio(at_clock("squarer", clock).value(), at_clock(arch, clock).value(), "area");
    };
    return fmt::format(
        "At 16 bits and {} MHz, the squarer unit takes **{:.2f} of the area** of the same "
        "equations "
        "written with `*`.\nIt takes {:.2f} of the area of Booth multipliers that are optimised as "
        "hard as the squarers.\n",
        clock, area_over("plain"), area_over("direct"));
  }

  std::string by_job() {
    Grid grid = {{"Job", "Options", "Size", "Flip-flops", "Routed at, MHz"}};
    for (const auto& [label, unit] :
         {Choice{"A matrix every clock", target_specific("ecp5", 100)},
          {"A rotated vector every clock", rotator},
          {"A point cloud: a vector every clock, and a new quaternion now and then", kept_rotator},
          {"A LiDAR: a rotated vector in 60 clocks",
           "--op rotate --target ecp5 --clocks-per-result 60 --frequency 100"},
          {"A slow sensor: a rotated vector in 1,000 clocks",
           "--op rotate --target ice40 --clocks-per-result 1000"}}) {
      grid.emplace_back(with_cost({label, code(unit)}, unit)).push_back(clock_text(unit));
    }
    return markdown_table(grid, 2);
  }

  Row placed(const Row& row, const Unit& unit) {
    return with_texts(row, unit + " --target ice40",
                      {"luts", "ice40_flip_flops", "logic_cells", "fmax_mhz"});
  }

  std::string on_ice40() {
    Grid grid = {
        {"Clock, MHz", "Found by `tune`", "LUT4", "Flip-flops", "Logic cells", "MHz on an HX8K"}};
    for (const int clock : {50, 100, 150, 180}) {
      const Unit& unit = survey_.tuned("--target ice40 --round faithful", clock);
      grid.push_back(placed({std::to_string(clock), choices_in(unit)}, unit));
    }
    return markdown_table(grid, 2);
  }

  /// Adds the size and the flip-flops on the part that the unit is built for.
  Row with_cost(Row row, const Unit& unit) {
    const std::string target = survey_.text(unit, "target");
    if (target == "asic") {
      row.push_back(survey_.text(unit, "area") + " area");
      return with_texts(row, unit, {"flip_flops"});
    }
    row.push_back(survey_.text(unit, target == "ice40" ? "luts" : target + "_luts") + " LUTs");
    if (target != "ice40" && survey_.figure(unit, target + "_dsps") > 0)
      row.back() += ", " + survey_.text(unit, target + "_dsps") + " DSP";
    return with_texts(row, unit, {target + "_flip_flops"});
  }

  std::string clock_text(const Unit& unit) {
    const std::string target = survey_.text(unit, "target");
    if (target == "xilinx") return survey_.text(unit, "frequency") + ", estimate";
    if (target == "asic") return fmt::format("{:.0f}", megahertz(unit));
    return fmt::format("{:.0f}",
                       survey_.figure(unit, target == "ecp5" ? "ecp5_fmax_mhz" : "fmax_mhz"));
  }

  std::string with_dsps() {
    Grid grid = {{"Results", "`--target xilinx`", "Size", "Flip-flops", "Latency"}};
    for (const auto& [label, options] : {Choice{"every clock", "--arch plain"},
                                         {"every clock", "--dsp --arch direct"},
                                         {"1 in 2", "--dsp --squarers 5"},
                                         {"1 in 5", "--dsp --squarers 2"},
                                         {"1 in 10", "--dsp --squarers 1"}}) {
      const Unit unit = "--target xilinx " + options;
      grid.push_back(with_texts(with_cost({label, code(options)}, unit), unit, {"stages"}));
    }
    return markdown_table(grid, 2);
  }

  std::string dsp_rates() {
    Grid grid = {{"`--dsp`", "Xilinx", "Flip-flops", "ECP5", "Flip-flops"}};
    for (const std::string options :
         {"--op rotate --clocks-per-result 60", "--op rotate --clocks-per-result 40",
          "--op rotate --clocks-per-result 20",
          "--op rotate --clocks-per-result 3 --clocks-per-q 50",
          "--op rotate --clocks-per-result 1 --clocks-per-q 50",
          "--op rotate --clocks-per-result 1", "--op rotate --clocks-per-result 1 --input unit",
          "--clocks-per-result 40", "--clocks-per-result 1"}) {
      grid.push_back(with_cost(with_cost({code(options)}, "--target xilinx --dsp " + options),
                               "--target ecp5 --dsp " + options));
    }
    return markdown_table(grid, 1);
  }

  // The tests prove each row that says so.
  std::string choices(const char* subject, const std::vector<Choice>& rows) {
    const bool rotates = survey_.text(rows[0].options, "op") == "rotate";
    const char* error = rotates ? "vector_true_max_lsb" : "angle_max_deg";
    Grid grid = {{subject, "`quatrot generate`", "Size", "Flip-flops", "MHz", "Latency",
                  rotates ? "Error, LSB" : "Error, °", "Proved"}};
    for (const auto& [label, unit] : rows) {
      Row& row =
          grid.emplace_back(with_cost({label, code(unit.substr(0, unit.find(" --name")))}, unit));
      row.insert(row.end(), {clock_text(unit), survey_.text(unit, "stages"),
                             fmt::format("{:#.2g}", survey_.figure(unit, error)),
                             survey_.text(unit, "input") == "normalize" ? "no" : "yes"});
    }
    return markdown_table(grid, 2);
  }

  std::string on_other_fpgas() {
    Grid grid = {{"Part", "`squarer`", "`direct`", "`squarer` / `direct`"}};
    for (const std::string target : {"xilinx", "ecp5"}) {
      const Unit unit = combinational(faithful) + " --target " + target;
      const Unit baseline = unit + " --arch direct";
      const std::string luts = target + "_luts";
      grid.push_back({code(target), survey_.text(unit, luts), survey_.text(baseline, luts),
                      fmt::format("{:.2f}", ratio(unit, baseline, luts))});
    }
    return markdown_table(grid);
  }

  std::string squarer_over(const char* arch, int width, const std::string& name) {
    return fmt::format("{:.3f}", ratio(combinational(exact, "squarer", width),
                                       combinational(exact, arch, width), name));
  }

  std::string by_width(const std::string& name, const char* title, const char* file) {
    Grid grid = {{"Width", "`squarer`", "`paper`", "`direct`", "`plain`", "`squarer` / `direct`",
                  "`squarer` / `plain`"}};
    measure::Plot drawing{title, "Input width, bits", axis_title(name), {}};
    for (const char* arch : {"squarer", "paper", "direct", "plain"})
      drawing.series.push_back(measure::architecture_series(arch));
    for (const int width : {8, 12, 16, 24, 32}) {
      Row& row = grid.emplace_back(1, std::to_string(width));
      for (auto& series : drawing.series) {
        const Unit unit = combinational(exact, series.name, width);
        row.push_back(survey_.text(unit, name));
        series.marks.push_back({1.0 * width, survey_.figure(unit, name)});
      }
      for (const char* arch : {"direct", "plain"}) row.push_back(squarer_over(arch, width, name));
    }
    return markdown_table(grid, 0) + plot(file, drawing);
  }

  std::string break_even() {
    Grid grid = {{"Width"}, {"Area, `squarer` / `direct`"}};
    for (const int width : {4, 6, 8, 10}) {
      grid[0].push_back(std::to_string(width));
      grid[1].push_back(squarer_over("direct", width, "area"));
    }
    return markdown_table(grid);
  }

  // The baseline is `plain` with the same input promise, to nearest unless every bit is kept.
  std::string with_ratio(Unit unit, const std::string& name) {
    // LUTs are counted on the target-specific unit for iCE40, unless the unit is the generic one.
    const std::string target = name == "luts" ? " --target ice40" : " --target asic";
    if (survey_.text(unit, "target") != "generic") unit += target;
    const bool is_exact = survey_.text(unit, "round") == "exact";
    const Unit baseline = unit + target + " --arch plain" + (is_exact ? "" : " --round nearest");
    return fmt::format("{} ({:.3f})", survey_.text(unit, name), ratio(unit, baseline, name));
  }

  std::string modes() {
    Grid grid = {
        {"Mode", "Architecture", "Area", "Delay, ps", "Energy, pJ", "In glitches", "LUT4"}};
    const auto add = [&](const Choice& mode, const char* arch) {
      const Unit unit = combinational(mode, arch);
      const double glitches =
          survey_.figure(unit, "glitch_energy_pj") / survey_.figure(unit, "energy_pj");
      grid.push_back({mode.label, code(arch), with_ratio(unit, "area"),
                      with_ratio(unit, "delay_ps"), with_ratio(unit, "energy_pj"),
                      fmt::format("{:.0f} %", 100 * glitches), with_ratio(unit, "luts")});
    };
    for (const char* arch : {"plain", "direct", "squarer"}) add(exact, arch);
    add(nearest, "plain");
    for (const char* arch : {"direct", "squarer", "paper"}) add(faithful, arch);
    add({"`nearest`, `--input unit`", "--round nearest --input unit"}, "plain");
    for (const char* arch : {"direct", "squarer"}) add(unit_input, arch);
    const Unit unit = combinational(normalize);
    grid.push_back({normalize.label, "`squarer`", survey_.text(unit, "area"),
                    survey_.text(unit, "delay_ps"), "", "",
                    survey_.text(unit + " --target ice40", "luts")});
    return markdown_table(grid, 2);
  }

  std::string generic() {
    Grid grid = {{"Mode", "Area", "Delay, ps", "LUT4"}};
    for (const Choice& mode : {exact, faithful, unit_input}) {
      const Unit unit = combinational(mode) + " --target generic";
      grid.push_back({mode.label, with_ratio(unit, "area"), with_ratio(unit, "delay_ps"),
                      with_ratio(unit, "luts")});
    }
    return markdown_table(grid);
  }

  std::string accuracy() {
    Grid grid = {{"Mode", "Exact: largest", "RMS", "True: largest", "RMS", "Largest angle, °",
                  "Orthogonality"}};
    for (const Choice& mode : {nearest, faithful, unit_input, normalize}) {
      // Every architecture gives the same bits for `nearest`, and the other tables need `plain`.
      const Unit unit = combinational(mode, mode.label == nearest.label ? "plain" : "squarer");
      grid.push_back(with_texts({mode.label}, unit,
                                {"exact_max_lsb", "exact_rms_lsb", "true_max_lsb", "true_rms_lsb",
                                 "angle_max_deg", "orthogonality"}));
    }
    return markdown_table(grid);
  }

  std::string sharing() {
    Grid grid = {{"Squarers", "Rounding", "Clocks per result", "Latency", "Area", "Delay, ps",
                  "LUT4", "iCE40 flip-flops", "Logic cells", "MHz on an HX1K"}};
    const auto add = [&](const std::string& squarers, const Choice& mode) {
      const Unit unit =
          mode.options + " --target asic --interface axis --device hx1k --squarers " + squarers;
      grid.push_back(placed(with_texts({squarers, mode.label}, unit,
                                       {"clocks_per_result", "stages", "area", "delay_ps"}),
                            unit));
      return measure::Mark{1 / survey_.figure(unit, "clocks_per_result"),
                           survey_.figure(unit, "area"), squarers};
    };
    add("1", faithful);
    measure::Series series = measure::architecture_series("squarer");
    for (const char* squarers : {"1", "2", "5", "all"})
      series.marks.push_back(add(squarers, nearest));
    const char* title = "Area against throughput at 16 bits, by the number of squarers";
    return markdown_table(grid, 2) +
           plot("throughput", {title, "Results per clock", axis_title("area"), {series}});
  }

  std::string rates() {
    Grid grid = {{"Clocks allowed", "Structure", "Clocks taken", "iCE40 LUT4", "Flip-flops",
                  "LUT4 with `*`", "OSU area, µm²"}};
    measure::Plot drawing{.title = "A 16-bit rotator's size against its rate",
                          .x_title = "Clocks allowed for a result",
                          .y_title = axis_title("luts"),
                          .series = {{"quatrot", 0}, measure::architecture_series("plain")},
                          .log_y = true,
                          .log_x = true};
    drawing.series[1].name = "*";
    for (const int rate : {1, 2, 5, 12, 20, 30, 40, 60, 80, 110, 200, 400, 800}) {
      const Unit unit = fmt::format("--op rotate --target ice40 --clocks-per-result {}", rate);
      const Unit rival = unit + " --arch plain";
      const Spec spec = survey_.spec(unit);
      Row& row = grid.emplace_back(with_texts(
          {std::to_string(rate), code(spec.structure), std::to_string(spec.clocks_per_result())},
          unit, {"luts", "ice40_flip_flops"}));
      row.insert(row.end(),
                 {survey_.text(rival, "luts"), survey_.text(unit + " --target asic", "area")});
      drawing.series[0].marks.push_back({1.0 * rate, survey_.figure(unit, "luts")});
      drawing.series[1].marks.push_back({1.0 * rate, survey_.figure(rival, "luts")});
    }
    return markdown_table(grid, 2) + plot("rates", drawing);
  }

  [[nodiscard]] std::string tools() const {
    Grid grid = {{"Tool or setting", "Value"}};
    for (const auto* texts : {&survey_.method.tools, &survey_.method.settings}) {
      for (const auto& [name, value] : *texts) {
        if (name != "device") grid.push_back({name, value});
      }
    }
    return markdown_table(grid, 2);
  }

  Survey& survey_;
  Page page_;
};

}  // namespace

Page page_of(Survey& survey, const std::set<std::string>& only) {
  return PageWriter(survey).page(only);
}

}  // namespace quatrot::results
