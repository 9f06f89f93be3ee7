// The commands, the outputs and the Verilog of docs/tutorial.md, as a reader would try them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <regex>
#include <set>
#include <sstream>

#include "support/output_file.hpp"
#include "tests/docs/pages.hpp"

namespace quatrot::test {
namespace {

using Rows = std::vector<std::vector<double>>;

constexpr double gravity = 9.81;
constexpr double error_budget = 0.005;
constexpr int q_scale = 16384;
constexpr int vector_scale = 1024;
constexpr std::size_t simulated_rows = 5;

// It drives the page's module by the page's three rules, and prints each result.
constexpr const char* tutorial_bench = R"(module bench;
  reg clk = 0, rst = 1, valid = 0;
  reg signed [15:0] qw, qx, qy, qz;
  reg signed [15:0] ax, ay, az;
  wire ready, done, overflow;
  wire signed [15:0] x, y, z;
  world_acceleration top (clk, rst, valid, ready, qw, qx, qy, qz, ax, ay, az,
                          done, overflow, x, y, z);
  always #1 clk = !clk;
  always @(posedge clk) if (done) $display("%0d %0d %0d %b", x, y, z, overflow);
  task send(input integer w, i, j, k, a, b, c);
    begin
      qw <= w; qx <= i; qy <= j; qz <= k; ax <= a; ay <= b; az <= c; valid <= 1;
      @(posedge clk);
      while (!ready) @(posedge clk);
      valid <= 0;
    end
  endtask
  initial #10000 $finish(0);
  initial begin
    @(posedge clk) rst <= 0;
    {}
  end
endmodule
)";

std::string replaced(const std::string& text, const char* pattern, const char* replacement) {
  return std::regex_replace(text, std::regex(pattern), replacement);
}

/// Splits an output into lines, and a sweep's table into cells, so that its layout does not matter.
/// Times and the length of the replay are left out, since they depend on the machine.
std::set<std::string> statements_in(const std::string& output) {
  std::istringstream lines(
      replaced(output, R"([\d.]+ s |\d+ results in \d+ cycles match in Icarus|\.\.\.\n)", ""));
  std::set<std::string> statements;
  std::vector<std::string> columns;
  for (std::string line; std::getline(lines, line);) {
    const auto cells = words(line);
    if (cells.empty()) continue;
    if (cells[0] == "width") {
      columns = cells;
    } else if (cells.size() == columns.size() && cells[0].find_first_of("0123456789") == 0) {
      for (std::size_t i = 1; i < cells.size(); ++i) {
        statements.insert(fmt::format("{} at width {} is {}", columns[i], cells[0], cells[i]));
      }
    } else {
      statements.insert(replaced(line, " +", " "));
    }
  }
  return statements;
}

/// Lists what the page shows and the command did not print.
std::string not_printed(const std::string& shown, const std::string& printed) {
  const auto found = statements_in(printed);
  std::string missing;
  for (const std::string& statement : statements_in(shown)) {
    if (!found.contains(statement)) missing += statement + "\n";
  }
  return missing;
}

struct Tutorial : Workspace {
  std::string page = replaced(read_file(source_folder() / "docs/tutorial.md"), R"(\\\n)", "");

  Tutorial() { fs::copy(source_folder() / "examples/imu.csv", folder); }

  /// The first line of the block that starts with these words, without its prompt.
  [[nodiscard]] std::string command(const std::string& start) const {
    const std::size_t at = page.find("\n$ " + start);
    REQUIRE(at != std::string::npos);
    return page.substr(at + 3, page.find('\n', at + 1) - at - 3);
  }

  /// Returns all that the command prints. The page quotes no word that has a space in it.
  [[nodiscard]] std::string output_of(const std::string& command) const {
    auto arguments = words(replaced(command, "'", ""));
    if (arguments.at(0) == "quatrot") arguments[0] = program_path();
    const Finished finished = must_run({arguments, folder});
    return finished.err + finished.out;
  }

  /// The numbers of a CSV file, without its comments and its header.
  [[nodiscard]] Rows rows_of(const std::string& file) const {
    std::istringstream lines(replaced(read_file(folder / file), ",", " "));
    Rows rows;
    for (std::string line; std::getline(lines, line);) {
      std::istringstream cells(line);
      const std::vector<double> row{std::istream_iterator<double>(cells), {}};
      if (!row.empty()) rows.push_back(row);
    }
    return rows;
  }

  [[nodiscard]] std::string simulated(const std::string& design, const std::string& sends) const {
    write_file(folder / "world_acceleration.v", design);
    write_file(folder / "bench.v", fmt::format(tutorial_bench, sends));
    must_run({words("verilator --lint-only world_acceleration.v quatrot.v"), folder});
    must_run({words("iverilog -g2005 -o bench bench.v world_acceleration.v quatrot.v"), folder});
    return must_run({{"vvp", "bench"}, folder}).out;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Tutorial,
                  "the tutorial's commands print what it shows" * doctest::test_suite("slow")) {
  const auto transcripts = blocks_in(page, "console");
  REQUIRE(transcripts.size() == 7);
  for (const std::string& transcript : transcripts) {
    const std::size_t end = transcript.find('\n');
    const std::string typed = transcript.substr(2, end - 2);
    const std::string shown = transcript.substr(end + 1);
    if (typed.starts_with("quatrot prove") && !can_prove()) continue;
    const std::string printed = output_of(typed);
    INFO(typed, "\n", printed);
    CHECK(not_printed(shown, printed) == "");
    // A wrong figure must not pass.
    if (!shown.empty()) CHECK(not_printed(replaced(shown, "1", "2"), printed) != "");
  }
}

TEST_CASE_FIXTURE(Tutorial, "the tutorial's unit meets the budget at 2 g, which its log lacks") {
  std::mt19937 random(1);
  const auto random_direction = [&](std::size_t dimensions, double length) {
    std::vector<double> parts(dimensions);
    for (double& part : parts) part = std::normal_distribution()(random);
    const double norm =
        std::sqrt(std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0));
    for (double& part : parts) part *= length / norm;
    return fmt::format("{:.7f}", fmt::join(parts, ","));
  };
  std::string log = "time,qw,qx,qy,qz,ax,ay,az\n";
  for (int row = 0; row < 2000; ++row) {
    log += fmt::format("{},{},", row, random_direction(4, 1));
    log += random_direction(3, 2 * gravity) + "\n";
  }
  write_file(folder / "imu.csv", log);

  const auto largest_error = [&](const std::string& run) {
    const std::string summary = output_of(run);
    const std::string before = " LSB = ";
    REQUIRE(contains(summary, before));
    return std::stod(summary.substr(summary.find(before) + before.size()));
  };
  const std::string run = command("quatrot run");
  CHECK(largest_error(run) < error_budget);
  CHECK(largest_error(replaced(run, "--width 16", "--width 14")) > error_budget);
}

TEST_CASE_FIXTURE(Tutorial, "the tutorial's module turns gravity onto z, as `run` does") {
  CHECK(contains(output_of(command("quatrot run")), "rows: 100"));
  const Rows log = rows_of("imu.csv");
  const Rows world = rows_of("world.csv");
  REQUIRE(world.size() == log.size());
  for (const auto& row : world) {
    CHECK(std::max({std::abs(row.at(1)), std::abs(row.at(2)), std::abs(row.at(3) - gravity)}) <
          error_budget);
  }

  std::string sends;
  std::string results;
  for (std::size_t row = 0; row < log.size(); row += log.size() / simulated_rows) {
    const auto q = [&](int i) { return std::lround(log[row].at(1 + i) * q_scale); };
    const auto v = [&](int i) { return std::lround(log[row].at(5 + i) * vector_scale); };
    const auto y = [&](int i) { return std::lround(world[row].at(1 + i) * vector_scale); };
    sends += fmt::format("send({}, {}, {}, {}, {}, {}, {});\n", q(0), q(1), q(2), q(3), v(0), v(1),
                         v(2));
    results += fmt::format("{} {} {} 0\n", y(0), y(1), y(2));
  }

  const std::string design = blocks_in(page, "verilog").at(0);
  const std::string slow = command("quatrot generate");
  for (const std::string& generate : {slow, replaced(slow, "120000", "1")}) {
    INFO(generate);
    CHECK(output_of(generate) == "");
    CHECK(simulated(design, sends) == results);
  }
  CHECK(simulated(replaced(design, "az, ay, ax", "ax, ay, az"), sends) != results);
}

}  // namespace quatrot::test
