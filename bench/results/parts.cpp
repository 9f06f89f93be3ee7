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

struct Cost {
  std::string size;
  std::string flip_flops;
  std::string megahertz;
  std::string latency;
};

class PartsWriter {
 public:
  PartsWriter(Survey& survey, int width) : survey_(survey), width_(width) {}

  sweep::Texts blocks() {
    return {{"luts", without_registers()},
            {"dsp", with_dsps()},
            {"by-part", by_part()},
            {"by-clock", by_clock()},
            {"by-error", by_error()}};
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

  // On the part that it is built for.
  Cost measured(const Unit& unit) {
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
    const std::string clock =
        target == "xilinx" ? option(unit, "frequency") + ", estimate"
                           : fmt::format("{:.0f}", survey_.figure(unit, prefix + "fmax_mhz"));
    return {size, text(unit, target + "_flip_flops"), clock, latency};
  }

  // The tests prove each row that says so.
  std::string choices(const char* subject, const std::vector<Row>& rows) {
    Grid grid = {{subject, "`quatrot generate`", "Size", "Flip-flops", "MHz", "Latency", "Error, °",
                  "Proved"}};
    for (const auto& [label, options] : rows) {
      const Unit unit = unit_of(options);
      const Cost cost = measured(unit);
      grid.push_back({label, "`" + unit.options.substr(0, unit.options.find(" --name")) + "`",
                      cost.size, cost.flip_flops, cost.megahertz, cost.latency,
                      fmt::format("{:#.2g}", survey_.figure(unit, "angle_max_deg")),
                      option(unit, "input") == "normalize" ? "no" : "yes"});
    }
    return markdown_table(grid, 2);
  }

  static std::string tuned(const std::string& target, int clock) {
    return fmt::format("--target {} --round faithful --frequency {}", target, clock);
  }

  // Measured under its name in rtl/, since synthesis is swayed by names.
  static Row shipped(const char* label, const std::string& target, int clock) {
    return {fmt::format("[{}](../rtl/quatrot_{}.v)", label, target),
            fmt::format("{} --name quatrot_{}", tuned(target, clock), target)};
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
    Grid grid = {{"Results", "`--target xilinx`", "Size", "Flip-flops", "Latency"}};
    for (const auto& [label, options] : {Row{"every clock", "--arch plain"},
                                         {"every clock", "--dsp --arch direct"},
                                         {"1 in 2", "--dsp --squarers 5"},
                                         {"1 in 5", "--dsp --squarers 2"},
                                         {"1 in 10", "--dsp --squarers 1"}}) {
      const Cost cost = measured(unit_of("--target xilinx " + options));
      grid.push_back({label, "`" + options + "`", cost.size, cost.flip_flops, cost.latency});
    }
    return markdown_table(grid, 2);
  }

  std::string by_part() {
    return choices("Part", {shipped("ASIC", "asic", 200),
                            shipped("iCE40 HX", "ice40", 100),
                            {"iCE40, tiny", "--target ice40 --round faithful --squarers 1"},
                            shipped("Xilinx", "xilinx", 150),
                            {"Xilinx, Booth", tuned("xilinx", 150) + " --arch direct"},
                            {"Xilinx, DSP", "--target xilinx --dsp --arch direct --frequency 200"},
                            {"Xilinx, tiny", "--target xilinx --dsp --squarers 1 --frequency 100"},
                            shipped("ECP5", "ecp5", 100),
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
