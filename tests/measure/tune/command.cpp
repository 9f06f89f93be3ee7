#include <fmt/format.h>

#include <algorithm>

#include "generator/verilog/text.hpp"
#include "measure/flows/asic.hpp"
#include "measure/flows/period.hpp"
#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/measure/sweep/workplace.hpp"

namespace quatrot::tune {
namespace {

using test::contains;
using test::run_quatrot;
using test::words;

// A desk is a folder with an old output and a flow in it.
class Desk {
 public:
  explicit Desk(const std::string& script = "", const std::string& name = "flow")
      : flow_("./" + name) {
    write_file(folder() / name, "#!/bin/sh\n" + script + "\n");
    permissions(folder() / name, std::filesystem::perms::owner_all);
    write_file(folder() / "unit.v", "old");
  }

  [[nodiscard]] const std::filesystem::path& folder() const { return scratch_.path(); }
  [[nodiscard]] std::string output() const { return read_file(folder() / "unit.v"); }

  [[nodiscard]] Finished tune(const std::string& options, bool with_flow = true) const {
    auto arguments = words("tune -o unit.v --width 4 " + options);
    if (with_flow) arguments.insert(arguments.end(), {"--flow", flow_});
    return run_quatrot(arguments, {.arguments = {}, .folder = folder()});
  }

 private:
  ScratchFolder scratch_;
  std::string flow_;
};

// The period falls with the latency, and the size is the file's length.
constexpr const char* by_latency = R"sh(echo "$2 $3" >> calls
echo "some chatter"
stages=$(sed -n 's|^// Latency *\([0-9]*\).*|\1|p' "$1")
echo "$(wc -c < "$1") $((12000 / stages))")sh";

std::string code_of(const std::string& file) { return file.substr(file.find("\n\n")); }

std::string unwrapped(const std::string& file) { return replaced(file, "\n//             ", " "); }

std::string regenerated(const std::string& file) {
  const auto start = file.find("generate --");
  return run_quatrot(words(file.substr(start, file.find('\n', start) - start))).out;
}

TEST_CASE("tune writes a unit that meets the clock, with a command that gives its code again") {
  const Desk desk(by_latency, "my $(flow)\n;x");
  const Finished run = desk.tune("--target asic --frequency 249.5 --name dcm");
  REQUIRE_MESSAGE(run.status == 0, run.err);
  CHECK(run.out == "");
  CHECK(contains(run.err, "try 2: --stages "));
  CHECK(contains(run.err, "results matched the golden model"));
  CHECK(read_file(desk.folder() / "calls").starts_with("dcm 249.5\ndcm 249.5\n"));

  const std::string file = desk.output();
  CHECK(contains(file, "// Latency     3 clocks"));
  CHECK(test::mentions(file, {"249.5 MHz", "'my?$(flow)?;x'", "size "}));
  CHECK(contains(unwrapped(file), "period 4000 ps (250.0 MHz)."));
  CHECK(code_of(regenerated(file)) == code_of(file));
}

TEST_CASE("tune names the closest unit, and writes nothing, if none meets the clock") {
  const Desk desk(by_latency);
  const Finished run = desk.tune("--target asic --frequency 300 --stages 2 --tries 3 --jobs 1");
  CHECK(run.status == 1);
  CHECK(contains(run.err, "The closest was --stages 2 --frequency "));
  CHECK(contains(run.err, "period 6000 ps (166.6 MHz)"));
  CHECK(std::ranges::count(read_file(desk.folder() / "calls"), '\n') == 3);
  CHECK(desk.output() == "old");
}

TEST_CASE("a flow that fails, hangs or prints nonsense is an error that shows its output") {
  const auto check = [](const std::string& script, const std::string& why, const char* shown) {
    CAPTURE(script);
    const Desk desk(script);
    const Finished run = desk.tune("--frequency 100 --jobs 1 --timeout 1");
    CHECK(run.status == 2);
    CHECK(contains(run.err, why));
    CHECK(contains(run.err, shown));
    CHECK(contains(run.err, "The flow was given the unit of: quatrot generate --width 4"));
    CHECK(run.err.size() < 10'000);
    CHECK(desk.output() == "old");
  };
  check("echo 1 2; echo no licence >&2; exit 3", "failed with exit status 3", "no licence");
  check("echo placing; sleep 100", "was stopped after 1 s", "placing");
  check("yes chatter", "was stopped after 1 s", "chatter");
  check(R"(printf 'a\0b\nno licence\n'; exit 3)", "exit status 3", "no licence");
  check("true", "SIZE PERIOD_PS", "Its standard output was empty");
  for (const char* line : {"12", "12 3400 5", "12 3400ps", "12 0", "-1 3400", "12 nan", "1 inf"})
    check(fmt::format("echo 1 2; echo '{}'", line), "SIZE PERIOD_PS", line);
}

TEST_CASE("the first failure of a flow stops the other runs, and is the one that is reported") {
  // The first run to come leaves a file if it is let run to its end.
  const Desk desk("if mkdir first; then sleep 50; touch late; fi; echo no licence; exit 3");
  const Finished run = desk.tune("--target asic --frequency 100 --jobs 2 --timeout 60");
  CHECK(run.status == 2);
  CHECK(test::mentions(run.err, {"exit status 3", "no licence"}));
  CHECK_FALSE(exists(desk.folder() / "late"));
}

TEST_CASE("tune warns once of a period that looks as if it were in ns") {
  const std::string said = Desk("echo 100 9.5").tune("--frequency 100 --tries 3").err;
  CHECK(contains(said, "9.5 ps, which looks as if it were in ns"));
  CHECK(said.find("in ns") == said.rfind("in ns"));
  CHECK_FALSE(contains(Desk("echo 100 19500").tune("--frequency 100 --tries 3").err, "in ns"));
}

TEST_CASE("tune shows the last lines of a tool in its own flow") {
  const measure::Workplace work;
  work.replace_yosys("0.23", R"(printf 'a\0b\nthe last line\n'; exit 1)");
  const Finished run = work.run("tune --width 4 --target ice40 --frequency 50");
  CHECK(run.status == 2);
  CHECK(contains(run.err, "the last line"));
}

TEST_CASE("tune refuses what it cannot do before it runs a flow") {
  const Desk desk(by_latency);
  const auto refuses = [&](const std::string& options, bool with_flow, const std::string& why) {
    const Finished run = desk.tune(options, with_flow);
    CHECK(run.status == 2);
    CHECK(contains(run.err, why));
  };
  refuses("--target asic", true, "tune needs --frequency");
  refuses("--frequency none", true, "tune needs a clock");
  refuses("--frequency 9 --stages 0", true, "--stages 0 has no clock");
  refuses("--frequency 9 --serial --stages 3", true, "--stages cannot be used");
  refuses("--frequency 9 --target ice40 --device hx1k", true, "no effect with --flow");
  refuses("--frequency 9 --target asic --device hx1k", false, "without --target ice40");
  refuses("--frequency 9 --target asic --delays 50/90", false, "give --liberty");
  refuses("--frequency 9 --target xilinx", false, "give your own with --flow");
  refuses("--frequency 9", false, "give your own with --flow");
  refuses("--frequency 9 --target ice40 --dsp", false, "needs your own --flow");
  refuses("--frequency 9 --flow flow", false, "write ./ before its name");
  write_file(desk.folder() / "text", "");
  refuses("--frequency 9 --flow ./text", false, "not executable");
  CHECK(!exists(desk.folder() / "calls"));
  CHECK(desk.output() == "old");
}

TEST_CASE("with no flow, the header has the figures that the file measures" *
          doctest::test_suite("slow")) {
  const Desk desk;
  const Finished run = desk.tune("--target asic --frequency 400 --tries 2", false);
  REQUIRE_MESSAGE(run.status == 0, run.err);
  const auto unit = measure::map_to_cells(desk.output(), "quatrot");
  const double period = measure::clock_period_ps(unit).value();
  CHECK(period <= 2500);
  const std::string file = unwrapped(desk.output());
  CHECK(contains(file, fmt::format("size {}, period {} ps", unit.area, period)));
  CHECK(contains(file, "Yosys and OpenSTA, with the cells of 'osu018_stdcells'"));
}

TEST_SUITE("long") {
  TEST_CASE("every kind of unit is tuned, and its file is proved from its header") {
    for (const std::string options : {"--target ice40 --serial --device up5k --frequency 12",
                                      "--target ice40 --op rotate --squarers 1 --frequency 60",
                                      "--target asic --squarers 2 --frequency 200"}) {
      const Desk desk;
      const Finished run = desk.tune(options + " --tries 4", false);
      REQUIRE_MESSAGE(run.status == 0, run.err);
      CHECK(code_of(regenerated(desk.output())) == code_of(desk.output()));
      if (!test::can_prove()) continue;
      CHECK(run_quatrot({"prove", "--from-header", "--verilog", desk.folder() / "unit.v"}).ok());
    }
  }

  TEST_CASE("tune writes nothing if the unit fails its verification") {
    // This Verilator plants a fault in the file that it is given.
    const Desk desk("echo 1 1");
    const Desk tools(fmt::format("sed -i 's/assign r00 = /&~/' ./*.v\nexec {} \"$@\"",
                                 shell_word(require_program("verilator", "verilator").native())),
                     "verilator");
    const Finished run = run_quatrot(
        words("tune --width 4 --target asic --frequency 9 --flow ./flow -o unit.v"),
        {.arguments = {},
         .folder = desk.folder(),
         .environment = {fmt::format("PATH={}:{}", tools.folder().native(), std::getenv("PATH")),
                         "QUATROT_CACHE=" + tools.folder().native()}});
    CHECK(run.status == 1);
    CHECK(contains(run.err, "MISMATCH"));
    CHECK(desk.output() == "old");
  }
}

}  // namespace
}  // namespace quatrot::tune
