// examples/flows, started as `tune --flow` starts them.
#include <cstdlib>
#include <regex>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

struct Measured {
  double size = 0;
  double period_ps = 0;
};

struct Flow : Workspace {
  fs::path file = folder / R"(it's "here"; $now)" / "my unit.v";
  std::vector<std::string> environment = {"LIBERTY="};

  Flow() { fs::create_directory(file.parent_path()); }

  void generate(const std::string& options) const {
    write_file(file, quatrot("generate --name narrow " + options).out);
  }

  [[nodiscard]] Launch launch(const std::string& flow) const {
    return {
        {source_folder() / "examples/flows" / flow, file, "narrow", "62.5"}, folder, environment};
  }

  [[nodiscard]] Measured measure(const std::string& flow) const {
    const std::string out = must_run(launch(flow)).out;
    std::smatch numbers;
    REQUIRE_MESSAGE(std::regex_match(out, numbers, std::regex("([0-9.]+) ([0-9]+)\n")), out);
    return {std::stod(numbers[1]), std::stod(numbers[2])};
  }

  /// Returns the file that `tune` writes with that flow.
  [[nodiscard]] std::string tuned(const std::string& flow, const std::string& options) const {
    Launch tune{words("tune --tries 2 " + options), folder, environment};
    tune.arguments.insert(tune.arguments.begin(), program_path());
    tune.arguments.insert(tune.arguments.end(), {"--flow", launch(flow).arguments[0]});
    return must_run(tune).out;
  }

  void check_failure(const std::string& flow, const std::string& cause) const {
    const Finished finished = run_process(launch(flow));
    CHECK_FALSE(finished.ok());
    CHECK(finished.out.empty());
    CHECK(contains(finished.err, cause));
  }

  [[nodiscard]] std::string left_behind(const std::string& name) const {
    return read_file(fs::path(file.string() + ".flow") / name);
  }

  /// Whether `make test-long` has installed the tools for Gowin parts. Skips the case if not.
  bool use_gowin_tools() {
    const fs::path tools = build_folder() / "gowin";
    if (!fs::exists(tools / "bin/yowasp-yosys")) {
      skip("there is no " + tools.string());
      return false;
    }
    environment.push_back("PATH=" + (tools / "bin:").string() + std::getenv("PATH"));
    environment.push_back("YOWASP_CACHE_DIR=" + (tools / "cache").string());
    return true;
  }
};

bool is_between(double value, double least, double most) { return least < value && value < most; }

}  // namespace

TEST_CASE_FIXTURE(Flow, "the flow adder_cells measures a unit in OSU's cells" *
                            doctest::test_suite("slow")) {
  generate("--width 4 --target asic --stages 1");
  const Measured unit = measure("adder_cells");
  CHECK(is_between(unit.size, 10'000, 100'000));
  CHECK(is_between(unit.period_ps, 1'000, 10'000));
  CHECK(contains(left_behind("netlist.v"), "FAX1"));
  CHECK(entries_in(folder) == 1);
}

TEST_CASE_FIXTURE(Flow, "the flow adder_cells counts the flip-flops' own delays") {
  write_file(file, R"(module narrow (input clk, input signed [1:0] d, output reg [1:0] q);
                        reg [1:0] between;
                        always @(posedge clk) {q, between} <= {between, d};
                      endmodule)");
  const Measured registers = measure("adder_cells");
  constexpr int flip_flop_area = 96;
  CHECK(registers.size == 4 * flip_flop_area);
  // The clock-to-output time and the setup time are each between 100 and 200 ps.
  CHECK(is_between(registers.period_ps, 250, 400));
}

TEST_CASE_FIXTURE(Flow, "the flow adder_cells fails, and says why, on what it cannot measure") {
  write_file(file, "module narrow (");
  check_failure("adder_cells", "syntax error");
  write_file(file, "module narrow (input clk, output y); assign y = 0; endmodule");
  check_failure("adder_cells", "No paths found");
  write_file(folder / "other.lib", "library (other) {}");
  environment = {"LIBERTY=other.lib"};
  check_failure("adder_cells", "other.lib has neither");
}

TEST_SUITE("long") {
  TEST_CASE_FIXTURE(Flow, "the flow adder_cells measures a unit in sky130") {
    const auto liberty = shared_data("sky130hd_tt.lib.gz");
    if (!liberty) return;
    environment = {"LIBERTY=" + liberty->string()};
    generate("--width 4 --target asic --interface axis --reset async-low");
    const Measured unit = measure("adder_cells");
    CHECK(is_between(unit.size, 2'000, 30'000));
    CHECK(is_between(unit.period_ps, 1'000, 10'000));
    const std::string netlist = left_behind("netlist.v");
    CHECK(contains(netlist, "sky130_fd_sc_hd__fa_1"));
    CHECK_FALSE(contains(netlist, "lpflow"));
    CHECK_FALSE(contains(netlist, "probe"));
  }

  TEST_CASE_FIXTURE(Flow, "tune meets a clock in the flow adder_cells") {
    CHECK(contains(tuned("adder_cells", "--width 4 --target asic --frequency 150"),
                   "Tuned for 150 MHz, and measured by the flow 'adder_cells'"));
  }

  TEST_CASE_FIXTURE(Flow, "the flow tang_nano routes for both boards, and fails on a broken file") {
    if (!use_gowin_tools()) return;
    write_file(file, "module narrow (");
    check_failure("tang_nano", "syntax error");

    environment.emplace_back("TANG_NANO=");
    generate("--width 4 --target ecp5");
    const Measured on_9k = measure("tang_nano");
    CHECK(is_between(on_9k.size, 300, 3'000));
    CHECK(is_between(on_9k.period_ps, 3'000, 40'000));

    environment.back() = "TANG_NANO=20k";
    CHECK(measure("tang_nano").period_ps < on_9k.period_ps);
    CHECK(
        contains(tuned("tang_nano", "--width 4 --target ecp5 --op rotate --serial --frequency 27"),
                 "Tuned for 27 MHz, and measured by the flow 'tang_nano'"));

    environment.back() = "TANG_NANO=1k";
    check_failure("tang_nano", "TANG_NANO=9k|20k");
  }
}

}  // namespace quatrot::test
