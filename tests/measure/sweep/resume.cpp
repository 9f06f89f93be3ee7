// These cases cover sweeps that are sliced, fail or are stopped, and then go on.
#include <fmt/format.h>

#include <csignal>
#include <thread>

#include "measure/report/report.hpp"
#include "measure/sweep/plan.hpp"
#include "measure/sweep/sweep.hpp"
#include "quatrot/generate.hpp"
#include "tests/measure/checks.hpp"
#include "tests/measure/sweep/workplace.hpp"

namespace quatrot::measure {
namespace {

constexpr const char* one_lut = "echo .subckt SB_LUT4 >unit.blif; touch cells.v";

TEST_CASE("slices and their report equal the whole sweep") {
  const Workplace work;
  const std::string line = "sweep " + two_units + "--measure accuracy --rotations 200 ";
  CHECK(work.run(line + "-o whole").status == 0);
  for (const std::string slice : {"1", "2", "3"}) {
    CHECK(work.run(line + "--shard " + slice + "/3 -o " + slice).status == 0);
  }
  CHECK(contains(work.run("report 1 3 -o merged").err, "slices are missing: 2/3"));
  fs::create_directories(work.path("killed/kept"));
  const Finished partial = work.run("report 1 killed 3 -o merged");
  CHECK(partial.status == 0);
  CHECK(contains(partial.err, "killed is left out"));
  CHECK(work.run("report killed -o merged").status == 2);
  CHECK(work.run("report 3 2 1/results.json -o merged").status == 0);
  CHECK(read_file(work.path("merged/results.csv")) == read_file(work.path("whole/results.csv")));

  const Finished refused = work.run("report 1 bin -o merged");
  CHECK(refused.status == 2);
  CHECK(contains(refused.err, "bin has no results.json"));
  CHECK(read_results(work.path("merged")).points.size() == 2);
}

TEST_CASE("a failed point gives its log and is tried again; another tool measures afresh") {
  const Workplace work;
  const std::string line = "sweep " + two_units + "--measure luts -o out";
  work.replace_yosys(
      "1", std::string("grep -q 'arch plain' unit.v && echo ERROR: planted && exit 1\n") + one_lut);
  const Finished failed = work.run(line);
  CHECK(failed.status == 1);
  CHECK(contains(failed.out, "yosys failed: ERROR: planted; see out/logs/"));
  const auto points = read_results(work.path("out")).points;
  CHECK(points.at(0).figure("luts") == 1);
  CHECK(contains(read_file(work.path(points.at(1).log)), "ERROR: planted"));
  CHECK(work.run("report out -o again").status == 1);

  work.replace_yosys("1", one_lut);
  CHECK(contains(work.run(line).err, "1 to measure, 1 kept"));
  CHECK_FALSE(fs::exists(work.path(points[1].log)));
  for (const char* ending : {"echo 'what(): std::bad_alloc' >&2; exit 134", "kill -KILL $$"}) {
    work.replace_yosys("2", ending);
    CHECK(contains(work.run(line).out, " memory"));
  }
  work.replace_yosys("2", "exec sleep 600");
  const Finished late = work.run(line + " --timeout 1 --jobs 2");
  CHECK(late.status == 1);
  CHECK(contains(late.out,
                 "timeout (--width 4 --frac 2 --arch squarer --stages 0): it took over 1 s"));
}

TEST_CASE("Ctrl-C leaves no tool running, and the sweep resumes") {
  const Workplace work;
  const std::string line = "sweep " + two_units + "--measure luts --jobs 1 -o out";
  // The second point's tool starts a child, and interrupts the sweep as a terminal would.
  work.replace_yosys("1",
                     fmt::format("if grep -q 'arch squarer' unit.v; then\n"
                                 "sleep 600 & echo $! >../child; kill -INT $PPID; wait; fi\n{}",
                                 one_lut));
  const Finished stopped = work.run(line);
  CHECK(stopped.status == 128 + SIGINT);
  CHECK(contains(stopped.err, "run the same command to resume"));
  const fs::path status = fmt::format("/proc/{}/cmdline", std::stoi(read_file(work.path("child"))));
  const auto runs = [&] {
    return error_of([&] {
             if (read_file(status).empty()) throw Error("ended");
           })
        .empty();
  };
  for (int wait = 0; wait < 500 && runs(); ++wait)
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  CHECK_FALSE(runs());

  work.replace_yosys("1", one_lut);
  CHECK(contains(work.run(line).err, "1 to measure, 1 kept"));
}

TEST_CASE("a changed unit is verified afresh, and a wrong one is not measured") {
  const Workplace work;
  const std::vector<Job> jobs = {
      {plan_points({{"width", "4"}, {"frac", "2"}, {"stages", "0"}, {"arch", "plain"}}).at(0),
       {Measure::accuracy}}};
  const auto without_blank_lines = [](const Spec& spec) {
    std::string text;
    for (const auto& line : split_at(generate(spec), '\n')) text += line.empty() ? "" : line + "\n";
    return text;
  };
  Settings settings{.folder = work.path("out"), .rotations = 10, .generator = without_blank_lines};
  CHECK(run_sweep(jobs, settings).points.at(0).figure("rotations") == 10);
  settings.generator = [&](Spec spec) {
    spec.transpose = true;
    return without_blank_lines(spec);
  };
  const Point point = run_sweep(jobs, settings).points.at(0);
  CHECK(point.status == Status::failed);
  CHECK(point.figures.empty());
  CHECK(contains(point.reason, "differs from the golden model"));
  CHECK(contains(read_file(point.log), "quatrot verify --width 4"));
}

}  // namespace
}  // namespace quatrot::measure
