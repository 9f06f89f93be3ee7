#include "bench/results/jobs.hpp"

#include <fmt/format.h>

namespace quatrot::results {

namespace {

std::string size_text(Page& page, const Unit& unit) {
  Survey& survey = page.survey;
  const std::string target = survey.text(unit, "target");
  if (target == "asic") return survey.text(unit, "area") + " µm²";
  if (target == "ice40") return survey.text(unit, "luts") + " LUTs";
  std::string luts = survey.text(unit, target + "_luts") + " LUTs";
  if (survey.figure(unit, target + "_dsps") == 0) return luts;
  return luts + ", " + survey.text(unit, target + "_dsps") + " DSP";
}

/// Adds the size and the flip-flops on the part that the unit is built for.
Row with_cost(Page& page, Row row, const Unit& unit) {
  const std::string target = page.survey.text(unit, "target");
  row.push_back(size_text(page, unit));
  return page.with_texts(row, unit, {target == "asic" ? "flip_flops" : target + "_flip_flops"});
}

std::string clock_text(Page& page, const Unit& unit) {
  const std::string target = page.survey.text(unit, "target");
  if (target == "xilinx") return "not routed";
  if (target == "asic") return fmt::format("{:.0f}", page.megahertz(unit));
  return fmt::format("{:.0f}",
                     page.survey.figure(unit, target == "ecp5" ? "ecp5_fmax_mhz" : "fmax_mhz"));
}

const std::vector<std::pair<std::string, Unit>> typical_jobs = {
    {"A matrix on every clock", "--clocks-per-result 1"},
    {"Skinning or splats: a new q and a new vector on every clock",
     "--op rotate --clocks-per-result 1"},
    {"A mesh or a stored point cloud: a vector in 3 clocks, and a new q now and then",
     "--op rotate --clocks-per-result 3 --clocks-per-q 100"},
    {"A LiDAR: a point is rotated and translated in 40 clocks",
     "--op rotate --translate --clocks-per-result 40"},
    {"An IMU: a vector in 1,000 clocks or more", "--op rotate --clocks-per-result 1000"}};
const Unit jobs_part = " --target ecp5 --frequency 100";

std::string job_sizes(Page& page) {
  Grid grid = {{"Job", "Options", "Without DSP blocks", "With `--dsp`"}};
  for (const auto& [label, job] : typical_jobs)
    grid.push_back({label, code(job), size_text(page, job + jobs_part),
                    size_text(page, job + jobs_part + " --dsp")});
  return markdown_table(grid, 2);
}

/// Each row has its first cell, and its unit.
std::string costs_and_clocks(Page& page, const char* heading,
                             const std::vector<std::pair<std::string, Unit>>& rows) {
  Grid grid = {{heading, "Size", "Flip-flops", "MHz", "Latency"}};
  for (const auto& [label, unit] : rows) {
    Row row = with_cost(page, {label}, unit);
    row.push_back(clock_text(page, unit));
    grid.push_back(page.with_texts(row, unit, {"stages"}));
  }
  return markdown_table(grid);
}

std::string job_details(Page& page) {
  std::vector<std::pair<std::string, Unit>> rows;
  for (const auto& [label, job] : typical_jobs) {
    for (const Unit& unit : {job, job + " --dsp"}) rows.emplace_back(code(unit), unit + jobs_part);
  }
  return costs_and_clocks(page, "Options", rows);
}

// A unit is measured under its name in rtl/, since synthesis is swayed by names.
std::string ready_made(Page& page) {
  std::vector<std::pair<std::string, Unit>> rows;
  for (const auto& [target, clock] :
       {std::pair{"asic", 200}, {"ice40", 100}, {"xilinx", 150}, {"ecp5", 100}}) {
    const Unit unit = fmt::format("--target {} --round faithful --frequency {}", target, clock);
    rows.emplace_back(fmt::format("[quatrot_{0}.v](../rtl/quatrot_{0}.v): {1}", target, code(unit)),
                      unit + " --name quatrot_" + target);
  }
  return costs_and_clocks(page, "File and options", rows);
}

std::string by_clock(Page& page) {
  std::vector<std::pair<std::string, Unit>> rows;
  for (const char* clock : {"50", "150", "200"})
    rows.emplace_back(clock, std::string("--target ecp5 --round faithful --frequency ") + clock);
  return costs_and_clocks(page, "`--frequency`", rows);
}

std::string normalizers(Page& page) {
  Grid grid = {{"Clocks allowed", "Size", "Flip-flops", "Size with `--input any`"}};
  for (const char* rate : {"1", "30", "60", "100", "330", "800"}) {
    const Unit unit = std::string("--target ice40 --clocks-per-result ") + rate;
    grid.emplace_back(with_cost(page, {rate}, unit + " --input normalize"))
        .push_back(size_text(page, unit));
  }
  return markdown_table(grid, 0);
}

std::string on_up5k(Page& page) {
  Grid grid = {{"`--target ice40`", "HX8K, MHz", "UP5K, MHz", "Factor"}};
  for (const std::string options :
       {"--op rotate --clocks-per-result 800", "--width 8 --stages 4"}) {
    const Unit unit = "--target ice40 " + options;
    const Unit slow = unit + " --device up5k";
    grid.push_back({code(options), clock_text(page, unit), clock_text(page, slow),
                    fmt::format("{:.1f}", page.ratio(unit, slow, "fmax_mhz"))});
  }
  return markdown_table(grid);
}

std::string dsp_rates(Page& page) {
  Grid grid = {{"`--dsp`", "Xilinx", "Flip-flops", "ECP5", "Flip-flops"}};
  for (const std::string options :
       {"--op rotate --clocks-per-result 60", "--op rotate --clocks-per-result 20",
        "--op rotate --clocks-per-result 3 --clocks-per-q 50",
        "--op rotate --clocks-per-result 1 --clocks-per-q 50", "--op rotate --clocks-per-result 1",
        "--clocks-per-result 40", "--clocks-per-result 1"}) {
    const Row xilinx = with_cost(page, {code(options)}, "--target xilinx --dsp " + options);
    grid.push_back(with_cost(page, xilinx, "--target ecp5 --dsp " + options));
  }
  return markdown_table(grid, 1);
}

std::string rates(Page& page) {
  Survey& survey = page.survey;
  Grid grid = {{"Clocks allowed", "iCE40 LUT4", "With `*`", "OSU area, µm²", "Xilinx",
                "Xilinx with `--dsp`"}};
  measure::Plot drawing{
      .title = "A 16-bit rotator's size against its rate, on a Xilinx part",
      .x_title = "Clocks allowed for a result",
      .y_title = "LUTs",
      .series = {{"without DSP blocks", 0}, {"with --dsp", measure::first_free_style}},
      .log_y = true,
      .log_x = true};
  for (const int rate : {1, 2, 5, 12, 20, 30, 40, 60, 110, 200, 400, 800}) {
    const Unit unit = fmt::format("--op rotate --clocks-per-result {} --target ", rate);
    const Unit in_luts = unit + "xilinx";
    const Unit in_blocks = in_luts + " --dsp";
    grid.push_back({std::to_string(rate), survey.text(unit + "ice40", "luts"),
                    survey.text(unit + "ice40 --arch plain", "luts"),
                    survey.text(unit + "asic", "area"), size_text(page, in_luts),
                    size_text(page, in_blocks)});
    drawing.series[0].marks.push_back({1.0 * rate, survey.figure(in_luts, "xilinx_luts")});
    drawing.series[1].marks.push_back({1.0 * rate, survey.figure(in_blocks, "xilinx_luts"),
                                       survey.text(in_blocks, "xilinx_dsps") + " DSP"});
  }
  return markdown_table(grid, 0) + page.plot("rates", drawing);
}

}  // namespace

Writers job_tables() {
  return {{"by-job", job_sizes},      {"jobs", job_details},
          {"ready-made", ready_made}, {"by-clock", by_clock},
          {"normalize", normalizers}, {"up5k", on_up5k},
          {"dsp-rates", dsp_rates},   {"rates", rates}};
}

}  // namespace quatrot::results
