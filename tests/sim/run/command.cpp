// `quatrot run` on Verilated units. Each distinct unit costs a build, so there are few.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <sstream>

#include "generator/verilog/text.hpp"
#include "sim/run/summary.hpp"
#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

const std::string matrix_names = "r00,r01,r02,r10,r11,r12,r20,r21,r22\n";
const std::string inverse_unit = "--transpose --overflow clamp --squarers 2";

Finished run_on(const std::string& input, const std::string& options = "") {
  return run_quatrot(words("run - " + options), {.arguments = {}, .input = input});
}

/// Checks the matrices of `rows`, and returns the messages.
std::string expect_matrices(const std::string& rows, const std::string& options,
                            const std::string& matrices) {
  const Finished finished = run_on("w,x,y,z\n" + rows + "\n", options);
  CHECK_MESSAGE(finished.ok(), finished.err);
  CHECK(finished.out == matrix_names + matrices + "\n");
  return finished.err;
}

/// The last `count` numbers of each row under the header.
std::vector<double> last_numbers(const std::string& csv, std::size_t count) {
  std::vector<double> numbers;
  std::istringstream lines(csv.substr(csv.find('\n') + 1));
  for (std::string line; std::getline(lines, line);) {
    std::ranges::replace(line, ',', ' ');
    const auto fields = words(line);
    for (std::size_t i = fields.size() - count; i < fields.size(); ++i) {
      numbers.push_back(std::stod(fields[i]));
    }
  }
  return numbers;
}

/// In LSB of Q2.14.
double distance(const Finished& finished, const std::vector<double>& expected) {
  REQUIRE_MESSAGE(finished.ok(), finished.err);
  const std::vector<double> actual = last_numbers(finished.out, 9);
  REQUIRE(actual.size() == expected.size());
  double largest = 0;
  for (std::size_t i = 0; i < actual.size(); ++i) {
    largest = std::max(largest, std::abs(actual[i] - expected[i]) * 16384);
  }
  return largest;
}

const std::string rotator = "--op rotate --vector-frac 10 --squarers 1 --vector-columns ";

TEST_CASE("a vector is rotated, and its error and clipping are reported") {
  const std::string log = "w,x,y,z,a,b,c\n0.5,0.5,0.5,0.5,1,-2.5,3.0002\n";
  const Finished turned = run_on(log, rotator + "a,b,c");
  CHECK(turned.out == "y0,y1,y2\n3,1,-2.5\n");
  CHECK(contains(turned.err, "clipped vectors: 0\n"));
  CHECK(contains(turned.err, "largest error: 0.20 LSB = 0.0002 (line 2), against q v q* in"));

  const Finished clipped = run_on(log + "1,0,0,0,-40,0,0\n", rotator + "5,6,7");
  CHECK(clipped.out.ends_with("\n-32,0,0\n"));
  CHECK(mentions(clipped.err, {"Q6.10 were clipped", "--vector-frac 9"}));
  CHECK(contains(clipped.err, "clipped inputs: 0\nclipped vectors: 1 (line 3)"));

  const std::string codes = "2000 2000 2000 2000 0001 fffe 0003\n";
  CHECK(run_on(codes, rotator + "5,6,7 --radix hex --columns 1,2,3,4").out ==
        "// y0 y1 y2\n0003 0001 fffe\n");
}

TEST_CASE("a v that loses its digits, and a y that saturates, get the option that cures it") {
  const std::string header = "w,x,y,z,a,b,c\n";
  const Finished small = run_on(header + "1,0,0,0,0.0004,0.0002,0\n", rotator + "a,b,c");
  CHECK(
      mentions(small.err, {"warning: vectors that lose most of their digits", "--vector-frac 15"}));
  const Finished large = run_on(header + "0.92388,0,0,0.38268,30,30,0\n", rotator + "a,b,c");
  CHECK(mentions(large.err, {"warning: rows whose y did not fit", "--vector-out-width 17"}));
  CHECK_FALSE(contains(run_on(header + "1,0,0,0,30,0,0\n1,0,0,0,0,0,0\n", rotator + "a,b,c").err,
                       "warning"));
}

TEST_CASE("t is added, and its range is checked as that of v is") {
  const std::string options = rotator + "a,b,c --translate --translation-columns d,e,f";
  const std::string log = "w,x,y,z,a,b,c,d,e,f\n0.5,0.5,0.5,0.5,1,-2.5,3,10,20.25,-30\n";
  const Finished moved = run_on(log, options);
  CHECK(moved.out == "y0,y1,y2\n13,21.25,-32\n");
  CHECK(mentions(moved.err, {"clipped translations: 0\n", "against q v q* + t in", "y did not fit",
                             "--vector-out-width 17 holds every y"}));
  const Finished clipped = run_on(log + "1,0,0,0,-10,0,0,40,0,0\n", options);
  CHECK(clipped.out.ends_with("\n21.9990234375,0,0\n"));
  CHECK(mentions(clipped.err,
                 {"translations outside the range of Q6.10 were clipped",
                  "--vector-out-width 17 holds every t", "clipped translations: 1 (line 3)"}));
}

TEST_CASE("nearly unit quaternions get the options that suit them") {
  const auto advice = [](const std::string& options, double norm_squared, double degrees) {
    const Spec spec = spec_of("--op rotate --width 18 --vector-width 20 " + options);
    const double half = degrees * std::numbers::pi / 360;
    run::LengthErrors errors;
    errors.add(spec,
               run::equation_one<double>({std::cos(half), 0, 0, std::sin(half)}, spec.transpose),
               norm_squared, {200000, 0, 0});
    return errors.advice(spec);
  };
  CHECK(mentions(advice("--input unit", 0.9996, 5),
                 {"86.97 LSB", "--input unit --arch direct, that would be 6.97"}));
  CHECK(mentions(advice("", 0.9996, 5), {"79.70 LSB", "--input unit --arch direct"}));
  CHECK(contains(advice("--squarers 1", 0.9996, 5), "in place of --serial or --squarers"));
  CHECK(contains(advice("--input unit --arch direct", 1.0004, 180),
                 "With --input any, that would be 80.00"));
  CHECK(advice("--input unit --arch direct", 0.9996, 5) == "");
  CHECK(advice("--input unit", 1.000001, 5) == "");
  CHECK(advice("", 1.5, 5) == "");
  const Finished run = run_on("w,x,y,z,a,b,c\n0.9998,0,0,0,30,0,0\n", rotator + "a,b,c");
  CHECK(contains(run.err, "warning: the lengths of these quaternions"));
}

TEST_CASE("the summary gives the error from the true rotation if |q| is not 1") {
  const Finished run = run_on("w,x,y,z,a,b,c\n1.25,0,0,0,16,0,0\n", rotator + "a,b,c");
  CHECK(run.out == "y0,y1,y2\n25,0,0\n");
  CHECK(mentions(run.err, {"largest error: 0.00 LSB", "true rotation: 9216.00 LSB = 9 "}));
}

TEST_CASE("run takes a file, and the options in its header" * doctest::test_suite("slow")) {
  const ScratchFolder scratch;
  const std::string file = scratch.path() / "unit.v";
  const std::string options = "--from-header --verilog " + file;
  const std::string unit = run_quatrot(words("generate --width 4 --transpose")).out;
  write_file(file, unit);
  expect_matrices("0.5,0.5,0.5,0.5", options, "0,1,0,0,0,1,1,0,0");
  // The file itself is run, so an edit shows.
  write_file(file, replaced(unit, "assign r00 =", "assign r00 = 4'd4 |"));
  const Finished edited = run_on("w,x,y,z\n0.5,0.5,0.5,0.5\n", options);
  CHECK(edited.out == matrix_names + "1,1,0,0,0,1,1,0,0\n");
}

TEST_CASE("--vector-columns goes with --op rotate, and only with it") {
  for (const auto& [options, cause] :
       {std::pair{"--op rotate", "needs --vector-columns X,Y,Z"},
        {"--op rotate --vector-columns 5,6", "three columns"},
        {"--vector-columns 5,6,7", "without --op rotate"},
        {"--op rotate --translate --vector-columns 5,6,7",
         "--translate needs --translation-columns X,Y,Z"},
        {"--op rotate --vector-columns 5,6,7 --translation-columns 5,6,7",
         "without --translate"}}) {
    const Finished finished = run_on("w,x,y,z,vx,vy,vz\n1,0,0,0,1,2,3\n", options);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, cause));
  }
}

TEST_CASE("an IMU's acceleration, turned into the world frame, averages to gravity") {
  const auto file = shared_data("xsens_mt_legacy.txt");
  if (!file) return;
  const Finished finished = run_on(read_file(*file), rotator + "Acc_X,Acc_Y,Acc_Z");
  REQUIRE_MESSAGE(finished.ok(), finished.err);
  const std::vector<double> y = last_numbers(finished.out, 3);
  std::array<double, 3> mean{};
  for (std::size_t i = 0; i < y.size(); ++i)
    mean.at(i % 3) += 3 * y[i] / static_cast<double>(y.size());
  // SciPy gives this mean in double precision. An LSB is 0.001.
  CHECK(std::hypot(mean[0] + 0.0588, mean[1] + 0.0341, mean[2] - 9.7539) < 0.0005);
}

TEST_CASE("the result is not transposed, and the summary follows it") {
  CHECK(expect_matrices("0.5,0.5,0.5,0.5", "", "0,0,1,1,0,0,0,1,0") ==
        "standard input: w, x, y, z are columns 1 (w), 2 (x), 3 (y), 4 (z) of line 1\n"
        "rows: 1\nclipped inputs: 0\noverflows: 0\nnon-unit rows: 0\n"
        "largest error: 0.00 LSB = 0 (line 2), against R(q) in double precision\n"
        "error from the true rotation: 0.00 LSB = 0 (line 2), against R(q)/|q|^2 in double "
        "precision\n");
}

TEST_CASE("--transpose gives the inverse rotation") {
  CHECK(distance(run_on("w,x,y,z\n0.8,0.6,0,0\n", inverse_unit),
                 {1, 0, 0, 0, 0.28, 0.96, 0, -0.96, 0.28}) <= 1);
}

TEST_CASE("a scalar that comes last is not read as the first") {
  const std::string identity = matrix_names + "1,0,0,0,1,0,0,0,1\n";
  CHECK(run_on("qx,qy,qz,qw\n0,0,0,1\n").out == identity);
  CHECK(run_on("0 0 0 1\n", "--order xyzw").out == identity);
  CHECK(run_on("0 0 0 1\n", "--order xyzw " + inverse_unit).out == identity);
  CHECK(run_on("0 0 0 1\n").status == 2);
}

TEST_CASE("the most negative code overflows, and +1.0 does not wrap") {
  CHECK(contains(
      expect_matrices("0,-32768,0,0", "--frac 15 --raw", "32767,0,0,0,-32768,0,0,0,-32768"),
      "overflows: 1 (line 2)"));
  expect_matrices("23171,0,23171,0", "--frac 15 --raw", "0,0,32767,0,32767,0,-32768,0,0");
}

TEST_CASE("an input of +1.0 that does not fit is clipped, with a warning") {
  const std::string near_one = "0.99993896484375";
  const std::string messages = expect_matrices(
      "1,0,0,0", "--frac 15", near_one + ",0,0,0," + near_one + ",0,0,0," + near_one);
  CHECK(contains(messages, "warning: inputs outside the range of Q1.15 were clipped"));
  CHECK(contains(messages, "clipped inputs: 1 (line 2)"));
}

TEST_CASE("an entry passes 1 unless it is clamped") {
  expect_matrices("11586,0,11586,0", "--raw", "0,0,16386,0,16386,0,-16386,0,0");
  expect_matrices("11586,0,11586,0", "--raw " + inverse_unit, "0,0,-16384,0,16384,0,16384,0,0");
}

TEST_CASE("negative hex is exact, and -q is the same rotation") {
  const std::string matrix = "0,0,16384,-16384,0,0,0,-16384,0";
  expect_matrices("0x2000,0xE000,0x2000,0xE000\n0xE000,0x2000,0xE000,0x2000", "--raw",
                  matrix + "\n" + matrix);
}

TEST_CASE("unsigned codes give signed ones, and hex gives a file that $readmemh reads") {
  expect_matrices("8192,57344,8192,57344", "--radix unsigned", "0,0,16384,-16384,0,0,0,-16384,0");
  const Finished finished =
      run_on("note,q\n\"one,\ntwo\",2000e0002000e000\n", "--radix hex --order wxyz --keep note");
  CHECK(finished.out ==
        "// r00 r01 r02 r10 r11 r12 r20 r21 r22 // note\n"
        "0000 0000 4000 c000 0000 0000 0000 c000 0000 // \"one, two\"\n");
  const ScratchFolder folder;
  write_file(folder.path() / "r.hex", finished.out);
  write_file(folder.path() / "top.v", R"(module top;
    reg signed [15:0] r [0:8];
    initial begin $readmemh("r.hex", r); $display("%0d %0d %0d", r[2], r[7], r[8]); end
  endmodule)");
  must_run({.arguments = {"iverilog", "top.v"}, .folder = folder.path()});
  CHECK(must_run({.arguments = {"vvp", "a.out"}, .folder = folder.path()}).out ==
        "16384 -16384 0\n");
}

TEST_CASE("a gzipped serial log of three components is read with --match and --derive-w") {
  const std::string log =
      gzipped("08:00:00.000 -> Temp: 21\n08:00:00.010 -> Rot: x=0.5 y=0.5 z=0.5\n");
  CHECK(run_on(log, "--match Rot: --derive-w").out == matrix_names + "0,0,1,1,0,0,0,1,0\n");
  CHECK(contains(run_on(log, "--derive-w --order wxyz").err, "with --derive-w there is none"));
  CHECK(contains(run_on(log, "--radix octal").err, "unsigned"));
}

TEST_CASE("non-unit and zero inputs do not pass silently") {
  CHECK(test::mentions(expect_matrices("0.5,0,0,0.5", "", "0,-0.5,0,0.5,0,0,0,0,0.5"),
                       {"warning: 1 of 1 rows", "unit norm", "0.707107"}));
  CHECK(contains(expect_matrices("0,0,0,0", "", "0,0,0,0,0,0,0,0,0"), "the worst norm is 0,"));
}

TEST_CASE("a serial unit converts a log") {
  expect_matrices("0.5,0,0,0.5", "--serial --input normalize", "0,-1,0,1,0,0,0,0,1");
}

TEST_CASE("--input normalize gives rotations, and counts zeros as invalid" *
          doctest::test_suite("slow")) {
  const std::string scaled =
      expect_matrices("0.5,0,0,0.5", "--input normalize", "0,-1,0,1,0,0,0,0,1");
  CHECK(contains(scaled, "largest error: 0.00 LSB = 0 (line 2), against R(q)/|q|^2"));
  CHECK_FALSE(contains(scaled, "warning"));
  const std::string zero = expect_matrices("0,0,0,0", "--input normalize", "1,0,0,0,1,0,0,0,1");
  CHECK(contains(zero, "warning: a zero quaternion"));
  CHECK(contains(zero, "invalid rows: 1 (line 2)"));
}

TEST_CASE("codes taken for reals, NaN and 1e200 are refused") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"8192 8192 -8192 8192", "line 2, column 1 (w): '8192'"},
      {"8192 8192 -8192 8192", "Give:\n  --raw"},
      {"1 nan 0 0", "line 2, column 2 (x): 'nan'"},
      {"1 0 1e200 0", "line 2, column 3 (y): '1e200'"}};
  for (const auto& [row, message] : cases) {
    const Finished finished = run_on("w x y z\n" + row + "\n");
    CHECK(finished.status == 2);
    CHECK(finished.out.empty());
    CHECK(contains(finished.err, message));
  }
}

TEST_CASE("kept columns stay with their rows, through many batches and past bad rows") {
  std::string input = "n;w;x;y;z\n";
  std::string expected = "n," + matrix_names;
  for (int n = 0; n < 5000; ++n) {
    const std::string label = std::to_string(n) + ",5";
    input += label + (n % 7 == 0 ? ";;;;\n" : n % 3 == 0 ? ";1;0;0;0\n" : ";0;1;0;0\n");
    if (n % 7 == 0) continue;
    expected += '"' + label + (n % 3 == 0 ? "\",1,0,0,0,1,0,0,0,1\n" : "\",1,0,0,0,-1,0,0,0,-1\n");
  }
  for (const std::string& unit : {std::string(), inverse_unit}) {
    const Finished finished = run_on(input, "--keep n --skip-bad " + unit);
    CHECK((finished.out == expected));
    CHECK(contains(finished.err, "rows: 4285\nbad rows skipped: 715\n"));
  }
}

TEST_CASE("a failed run leaves the output as it was, and the input is never the output") {
  const ScratchFolder folder;
  const auto log = folder.path() / "my log.csv";
  const auto result = folder.path() / "my result.csv";
  std::string rows = "w,x,y,z\n";
  for (int n = 0; n < 5000; ++n) rows += "1,0,0,0\n";
  write_file(log, rows + "1,0");
  write_file(result, "old");
  CHECK(contains(run_quatrot({"run", log, "-o", result}).err, "the last line is cut short"));
  CHECK(read_file(result) == "old");

  write_file(log, rows);
  std::filesystem::create_symlink(log, folder.path() / "link");
  for (const auto& output : {log, folder.path() / "link"}) {
    const Finished finished = run_quatrot({"run", log, "-o", output});
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, "would overwrite the file of the log"));
  }
  CHECK((read_file(log) == rows));
  CHECK(run_quatrot({"run", log, "-o", "/dev/full"}).status == 2);
  CHECK(run_quatrot({"run", log, "-o", result}).ok());
  CHECK(std::ranges::count(read_file(result), '\n') == 5001);
}

TEST_CASE("CMSIS-DSP's reference matrices are met within 2.5 LSB") {
  const auto input = shared_data("cmsis_q.csv");
  const auto reference = shared_data("cmsis_r.csv");
  if (!input || !reference) return;
  CHECK(distance(run_quatrot({"run", *input}), last_numbers(read_file(*reference), 9)) <= 2.5);
}

TEST_CASE("the x-IMU's own matrices are met within 2.55 LSB") {
  const auto input = shared_data("ximu_Quaternion.csv");
  const auto reference = shared_data("ximu_RotationMatrix.csv");
  if (!input || !reference) return;
  CHECK(contains(run_quatrot({"run", *input}).err, "--columns 2,3,4,5"));
  CHECK(distance(run_quatrot({"run", *input, "--columns", "2,3,4,5", "--transpose"}),
                 last_numbers(read_file(*reference), 9)) <= 2.55);
}

TEST_CASE("the NGIMU log, normalised, is within 2.5 LSB and the unit's own 1 LSB" *
          doctest::test_suite("slow")) {
  const auto input = shared_data("ngimu_quaternion.csv");
  if (!input) return;
  const std::vector<double> q = last_numbers(read_file(*input), 4);
  std::vector<double> rotations;
  for (std::size_t i = 0; i < q.size(); i += 4) {
    const auto [w, x, y, z] = std::array{q[i], q[i + 1], q[i + 2], q[i + 3]};
    const double s = 2 / (w * w + x * x + y * y + z * z);
    rotations.insert(rotations.end(),
                     {1 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y),
                      s * (x * y + w * z), 1 - s * (x * x + z * z), s * (y * z - w * x),
                      s * (x * z - w * y), s * (y * z + w * x), 1 - s * (x * x + y * y)});
  }
  CHECK(distance(run_quatrot({"run", *input}), rotations) > 50);
  CHECK(distance(run_quatrot({"run", *input, "--input", "normalize"}), rotations) <= 3.5);
}

TEST_SUITE("long") {
  TEST_CASE("at 64 bits no digit is lost on the way in or out") {
    // The code nearest to 0.1, squared. A double would give a code 26 higher.
    const std::string square = "212676479325586539295674248170664100";
    expect_matrices("461168601842738790,0,0,0", "--width 64 --round exact --raw",
                    square + ",0,0,0," + square + ",0,0,0," + square);
    const std::string value =
        "0."
        "009999999999999999982652765240231929063403919031343572668187413838222372338039459563341360"
        "13765601092018187046051025390625";
    expect_matrices("0.1,0,0,0", "--width 64 --round exact",
                    value + ",0,0,0," + value + ",0,0,0," + value);
  }
}

}  // namespace
}  // namespace quatrot::test
