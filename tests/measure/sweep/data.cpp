// These cases cover sweeps on a log of the user's own.
#include <set>

#include "measure/report/report.hpp"
#include "tests/measure/checks.hpp"
#include "tests/measure/sweep/workplace.hpp"

namespace quatrot::measure {
namespace {

TEST_CASE("--data is read as a log, and other data measures afresh") {
  const Workplace work;
  const std::string line = "sweep " + two_units + "--measure accuracy -o out --data log";
  write_file(work.path("log"), "a;b;c;d\n0;0,8;0,6;0\n");
  CHECK(contains(work.run(line).err, "--columns"));
  CHECK(work.run(line + " --columns b,c,a,d").status == 0);
  CHECK(*read_results(work.path("out")).points.at(0).figure("true_max_lsb") == doctest::Approx(1));
  write_file(work.path("log"), "w,x,y,z\n1,0,0,0\n");
  CHECK(work.run(line).status == 0);
  CHECK(read_results(work.path("out")).points.at(0).figure("true_max_lsb") == 0);
}

TEST_CASE("the report names the data file, and the same data under another name is kept") {
  const Workplace work;
  const std::string line =
      "sweep --width 4 --frac 2 --stages 0 --arch plain --measure accuracy -o out --data ";
  for (const char* name : {"<a>.csv", "b.csv"}) write_file(work.path(name), "w,x,y,z\n1,0,0,0\n");
  REQUIRE(work.run(line + "<a>.csv").ok());
  fs::copy_file(work.path("out/results.json"), work.path("first.json"));
  CHECK(contains(work.run(line + "b.csv").err, "0 to measure, 1 kept"));
  REQUIRE(work.run("report first.json out -o merged").ok());
  for (const char* shown : {"<code>&lt;a&gt;.csv</code>", "<code>b.csv</code>"})
    CHECK(contains(read_file(work.path("merged/report.html")), shown));
}

TEST_CASE("units that rotate are measured on the vectors of --data, or on random ones" *
          doctest::test_suite("slow")) {
  const Workplace work;
  const std::string line =
      "sweep --op matrix,rotate --width 4 --squarers 1 -o out --measure accuracy";
  write_file(work.path("log"), "w,x,y,z,a,b,c\n0.8,0.6,0,0,0,6.4,0\n");
  CHECK(contains(work.run(line + " --data log").err, "needs --vector-columns"));
  CHECK(contains(work.run(line + " --vector-columns a,b,c").err, "without --data"));
  CHECK(contains(work.run("sweep -o out --data log --vector-columns a,b,c").err,
                 "without --op rotate"));
  REQUIRE(work.run(line + " --data log --vector-columns a,b,c").ok());
  const auto figure = [&](const std::string& op, const std::string& name) {
    const auto points = read_results(work.path("out")).points;
    return points.at(points.at(0).options.at("op") == op ? 0 : 1).figure(name);
  };
  CHECK_FALSE(figure("matrix", "vector_true_max_lsb"));
  CHECK(figure("rotate", "vector_true_max_lsb").value() == doctest::Approx(1.144));

  const Finished random = work.run(line + ",power --rotations 2000");
  REQUIRE_MESSAGE(random.ok(), random.err);
  CHECK(contains(random.out, "vector_exact_max_lsb"));
  CHECK(figure("rotate", "energy_pj") > 0);
}

TEST_CASE("data that is not of unit norm gets the warning of run, and the report keeps it") {
  const Workplace work;
  const std::string line = "sweep " + two_units + "--measure accuracy --data log ";
  const std::vector<std::string> warning = {"warning: 2 of 3 rows", "0.98", "line 4"};
  write_file(work.path("log"), "w,x,y,z\n1,0,0,0\n0,0.99,0,0\n0,0,0.98,0\n");
  CHECK(
      test::mentions(work.run("run log --width 4 --frac 2 --stages 0 --arch plain").err, warning));
  for (const std::string& command : {line + "-o out", std::string("report out -o merged")}) {
    const Finished run = work.run(command);
    CHECK(run.status == 0);
    CHECK(test::mentions(run.err, warning));
  }
  CHECK(test::mentions(read_file(work.path("out/report.html")), warning));
  CHECK(test::mentions(read_file(work.path("merged/report.html")), warning));

  const auto warns = [&](const std::string& command) {
    const Finished run = work.run(command);
    REQUIRE_MESSAGE(run.ok(), run.err);
    return static_cast<bool>(contains(run.err, "unit norm"));
  };
  CHECK(warns(line + "-o out"));  // Every point is kept by now.
  CHECK_FALSE(
      warns("sweep --width 4 --stages 0 --input normalize --measure accuracy --data log -o out"));
  // The norm of these codes is 1.06, which is within their own rounding.
  write_file(work.path("log"), "w,x,y,z\n3,3,0,0\n");
  CHECK_FALSE(warns(line + "--raw -o out"));
}

TEST_CASE("--data takes the options of run, and each reading is a measurement of its own") {
  const Workplace work;
  const std::string line =
      "sweep --width 4 --frac 3 --stages 0 --arch plain --measure accuracy -o out --data log ";
  write_file(work.path("log"), test::gzipped("Q 4 c 4 c\nR 0 7 0 0\nR 0 0 7 0\nS 0.6 0 0\n"));
  std::set<std::string> readings;
  for (const auto& [options, rows] : {std::pair{"--match Q --radix hex --order wxyz", 1},
                                      {"--match Q --radix hex --order xyzw", 1},
                                      {"--match R --radix unsigned --columns 2,3,4,5", 2},
                                      {"--match S --derive-w", 1}}) {
    const Finished run = work.run(line + options);
    REQUIRE_MESSAGE(run.ok(), run.err);
    const Results results = read_results(work.path("out"));
    CHECK(results.points.at(0).figure("rotations") == rows);
    readings.insert(results.settings.at("rotations"));
  }
  CHECK(readings.size() == 4);
  CHECK(contains(work.run("sweep --width 4,5 --raw -o out --data log").err, "one --width"));
  CHECK(contains(work.run("sweep --match Q -o out").err, "no effect without --data"));
}

TEST_CASE("a sweep adds the t of its data, for those units that take one") {
  const Workplace work;
  write_file(work.path("log"), "w,x,y,z,a,b,c,d,e,f\n1,0,0,0,1,2,3,2.25,-4,0\n");
  const Finished run = work.run(
      "sweep --op rotate --translate off,on --width 4 --stages 0 --arch plain --measure accuracy "
      "-o out --data log --vector-columns a,b,c --translation-columns d,e,f");
  REQUIRE_MESSAGE(run.ok(), run.err);
  const Results results = read_results(work.path("out"));
  REQUIRE(results.points.size() == 2);
  for (const Point& point : results.points) {
    CHECK(point.figure("vector_exact_max_lsb") == 0);
    CHECK(point.figure("vector_true_max_lsb") ==
          (text_of(point.options, "translate") == "on" ? 0.25 : 0));
  }
}

}  // namespace
}  // namespace quatrot::measure
