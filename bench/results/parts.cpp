#include "bench/results/parts.hpp"

#include <fmt/format.h>

#include "bench/results/markdown.hpp"

namespace quatrot::results {
namespace {

using sweep::Grid;
using sweep::readable;

constexpr int default_width = 16;

struct Row {
  std::string label;
  std::string options;
};

class PartsWriter {
 public:
  PartsWriter(Survey& survey, int width) : survey_(survey), width_(width) {}

  sweep::Texts blocks() {
    return {{"luts", without_registers()}, {"dsp", with_dsps()},     {"ready", ready()},
            {"by-part", by_part()},        {"by-clock", by_clock()}, {"by-error", by_error()}};
  }

 private:
  [[nodiscard]] Unit unit_of(const std::string& options) const {
    if (width_ == default_width || options.starts_with("--width")) return {.options = options};
    return {.options = fmt::format("--width {} {}", width_, options)};
  }

  std::string text(const Unit& unit, const std::string& name) {
    return readable(survey_.figure(unit, name));
  }

  std::string option(const Unit& unit, const char* name) {
    return sweep::text_of(survey_.point(unit, sweep::Measure::accuracy).options, name);
  }

  // On the part that it is built for: its size, its flip-flops, its clock and its latency.
  std::vector<std::string> measured(const Unit& unit) {
    const std::string target = option(unit, "target");
    const std::string latency = option(unit, "stages");
    if (target == "asic") {
      return {text(unit, "area") + " area", text(unit, "flip_flops"),
              fmt::format("{:.0f}", 1e6 / survey_.figure(unit, "period_ps")), latency};
    }
    const bool is_ice40 = target == "ice40";
    const std::string prefix = is_ice40 ? "" : target + "_";
    std::string size = text(unit, prefix + "luts") + " LUTs";
    if (!is_ice40 && survey_.figure(unit, prefix + "dsps") > 0)
      size += fmt::format(", {:.0f} DSP", survey_.figure(unit, prefix + "dsps"));
    const std::string asked = option(unit, "frequency");
    const std::string clock = target != "xilinx"
                                  ? fmt::format("{:.0f}", survey_.figure(unit, prefix + "fmax_mhz"))
                              : asked == "none" ? ""
                                                : asked + ", estimate";
    return {size, text(unit, target + "_flip_flops"), clock, latency};
  }

  std::string costs(const char* subject, const std::vector<Row>& rows) {
    Grid grid = {{subject, "Options", "Size", "Flip-flops", "MHz", "Latency"}};
    for (const auto& [label, options] : rows) {
      const Unit unit = unit_of(options);
      auto& row = grid.emplace_back(measured(unit));
      row.insert(row.begin(), {label, "`" + options.substr(0, options.find(" --name")) + "`"});
    }
    return markdown_table(grid, 2);
  }

  // The tests prove each row that says so.
  std::string choices(const char* subject, const std::vector<Row>& rows) {
    Grid grid = {{subject, "`quatrot generate`", "Size", "MHz", "Latency", "Error, °", "Proved"}};
    for (const auto& [label, options] : rows) {
      const Unit unit = unit_of(options);
      const auto figures = measured(unit);
      grid.push_back({label, "`" + unit.options + "`", figures[0], figures[2], figures[3],
                      fmt::format("{:#.2g}", survey_.figure(unit, "angle_max_deg")),
                      option(unit, "input") == "normalize" ? "no" : "yes"});
    }
    return markdown_table(grid, 2);
  }

  static std::string tuned(const std::string& target, int clock) {
    return fmt::format("--target {} --round faithful --frequency {}", target, clock);
  }

  std::string without_registers() {
    Grid grid = {{"Part", "`squarer`", "`direct`", "`squarer` / `direct`"}};
    for (const std::string target : {"xilinx", "ecp5"}) {
      const auto luts = [&](const char* arch) {
        return survey_.figure({width_, arch, target, "faithful"}, target + "_luts");
      };
      grid.push_back({"`" + target + "`", readable(luts("squarer")), readable(luts("direct")),
                      fmt::format("{:.2f}", luts("squarer") / luts("direct"))});
    }
    return markdown_table(grid);
  }

  std::string with_dsps() {
    return costs("Results", {{"every clock", "--target xilinx --arch plain"},
                             {"every clock", "--target xilinx --dsp --arch direct"},
                             {"1 in 2", "--target xilinx --dsp --squarers 5"},
                             {"1 in 5", "--target xilinx --dsp --squarers 2"},
                             {"1 in 10", "--target xilinx --dsp --squarers 1"}});
  }

  std::string ready() {
    std::vector<Row> rows;
    for (const auto& [target, clock] :
         {std::pair{"asic", 200}, {"ice40", 100}, {"xilinx", 150}, {"ecp5", 100}}) {
      rows.push_back({fmt::format("[quatrot_{0}.v](../rtl/quatrot_{0}.v)", target),
                      fmt::format("{} --name quatrot_{}", tuned(target, clock), target)});
    }
    return costs("File", rows);
  }

  std::string by_part() {
    return choices("Part", {{"ASIC", tuned("asic", 200)},
                            {"iCE40 HX", tuned("ice40", 100)},
                            {"iCE40, tiny", "--target ice40 --round faithful --squarers 1"},
                            {"Xilinx", tuned("xilinx", 150)},
                            {"Xilinx, Booth", tuned("xilinx", 150) + " --arch direct"},
                            {"Xilinx, DSP", "--target xilinx --dsp --arch direct --frequency 200"},
                            {"Xilinx, tiny", "--target xilinx --dsp --squarers 1 --frequency 100"},
                            {"ECP5", tuned("ecp5", 100)},
                            {"ECP5, DSP", "--target ecp5 --dsp --arch direct --frequency 100"}});
  }

  std::string by_clock() {
    std::vector<Row> rows;
    for (const int clock : {50, 150, 200})
      rows.push_back({fmt::format("{} MHz", clock), tuned("ecp5", clock)});
    return choices("Clock", rows);
  }

  std::string by_error() {
    const std::string unit = tuned("ecp5", 100);
    std::vector<Row> rows;
    for (const int width : {8, 12, 20, 24})
      rows.push_back({fmt::format("{} bits", width), fmt::format("--width {} {}", width, unit)});
    rows.push_back({"of length 1", unit + " --input unit"});
    rows.push_back({"of any length", tuned("ecp5", 50) + " --input normalize"});
    return choices("Input", rows);
  }

  Survey& survey_;
  int width_;
};

}  // namespace

void add_parts(Page& page, Survey& survey, int width) {
  page.blocks.merge(PartsWriter(survey, width).blocks());
}

}  // namespace quatrot::results
