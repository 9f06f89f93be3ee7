// Compares the textbook rotation of textbook.v with our units for the same input, as
// docs/results.md shows them. It fails if the textbook's results are wrong.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "measure/flows/accuracy.hpp"
#include "measure/flows/asic.hpp"
#include "measure/flows/fpga.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace quatrot::measure {
namespace {

namespace fs = std::filesystem;
using RealVector = std::array<double, 3>;

// These are the defaults of `quatrot sweep`.
constexpr std::size_t rotation_count = 100'000;
constexpr std::uint64_t seed = 1;

// y's own rounding costs half an LSB, and that of t up to |w| + |a| + |b| <= sqrt(3) more.
constexpr double textbook_bound_lsb = 2.24;

Spec our_unit(Target target, bool dsp = false) {
  Options options;
  options.op = Operation::rotate;
  options.input = Input::unit;
  options.round = Round::faithful;
  options.stages = 0;
  options.target = target;
  options.dsp = dsp;
  return resolve(options);
}

const VectorInput vector_input(our_unit(Target::asic), "v");

std::vector<RealVector> simulate(const fs::path& folder, const std::vector<Inputs>& samples) {
  const ScratchFolder scratch;
  const std::string program = scratch.path() / "driver";
  const Finished compiled =
      run_process({{"iverilog", "-o", program, "driver.v", "textbook.v"}, folder});
  if (!compiled.ok()) throw Error(compiled.err);
  std::string lines;
  for (const Inputs& sample : samples) {
    lines += fmt::format("{} {}\n", fmt::join(quaternion_of(sample), " "),
                         fmt::join(vector_input.get(sample), " "));
  }
  std::istringstream printed(run_process({.arguments = {"vvp", program}, .input = lines}).out);
  std::vector<RealVector> results(samples.size());
  for (RealVector& y : results) printed >> y[0] >> y[1] >> y[2];
  if (!printed) throw Error("Icarus did not give a number for every y");
  return results;
}

/// Returns the error of y against q v q* + `share` v, saturated to 16 bits.
RealVector error_of(const RealVector& y, const std::array<double, 4>& q, const Vector& v,
                    double share) {
  const auto matrix = run::equation_one(q, false);
  RealVector error{};
  for (std::size_t i = 0; i < y.size(); ++i) {
    double right = share * static_cast<double>(v[i]);
    for (std::size_t j = 0; j < v.size(); ++j)
      right += matrix[3 * i + j] * static_cast<double>(v[j]);
    error[i] = y[i] - std::clamp<double>(right, least_code(16), most_code(16));
  }
  return error;
}

// Exactly, the formula gives q v q* + (1 - |q|^2) v. The doubled vectors also make y saturate.
void check_textbook(const fs::path& folder, std::vector<Inputs> samples) {
  for (Inputs& sample : samples) {
    Vector v = vector_input.get(sample);
    for (std::int64_t& code : v) code = 2 * code + (code & 1);
    vector_input.set(sample, v);
  }
  const std::vector<RealVector> results = simulate(folder, samples);
  for (std::size_t n = 0; n < samples.size(); ++n) {
    const Quaternion codes = quaternion_of(samples[n]);
    const Vector v = vector_input.get(samples[n]);
    std::array<double, 4> q{};
    double share = 1;
    for (std::size_t i = 0; i < q.size(); ++i) {
      q[i] = to_double(codes[i], 14);
      share -= q[i] * q[i];
    }
    for (const double error : error_of(results[n], q, v, share)) {
      if (std::abs(error) > textbook_bound_lsb)
        throw Error(fmt::format("textbook.v is {} LSB off for q = {}, v = {}", error, codes, v));
    }
  }
}

ErrorSize textbook_error(const fs::path& folder, const std::vector<Rotation>& rotations) {
  std::vector<Inputs> samples(rotations.size());
  std::ranges::transform(rotations, samples.begin(), [spec = our_unit(Target::asic)](auto& each) {
    return codes_for(spec, each).value();
  });
  check_textbook(folder, samples);
  const std::vector<RealVector> results = simulate(folder, samples);
  double largest = 0;
  double squares = 0;
  for (std::size_t n = 0; n < samples.size(); ++n) {
    const Rotation& q = rotations[n];
    for (const double error : error_of(results[n], {q[0].value, q[1].value, q[2].value, q[3].value},
                                       vector_input.get(samples[n]), 0)) {
      largest = std::max(largest, std::abs(error));
      squares += error * error;
    }
  }
  return {largest, std::sqrt(squares / static_cast<double>(3 * samples.size()))};
}

void print_error(const char* label, const ErrorSize& error) {
  fmt::print("{:14} error {:.2f} LSB at most, {:.2f} RMS\n", label, error.largest, error.rms);
}

void print_area(const char* label, const std::string& verilog, const std::string& top) {
  const MappedUnit unit = map_to_cells(verilog, top);
  fmt::print("{:14} area {:.0f}, delay {:.0f} ps\n", label, unit.area, unit.delay_ps);
}

void print_ecp5(const char* label, const std::string& verilog, const std::string& top) {
  const FpgaCells cells = synthesise_fpga(ecp5_family, verilog, top).cells;
  fmt::print("{:14} ECP5 {} LUTs, {} DSP\n", label, cells.luts, cells.dsps);
}

void compare(const fs::path& folder) {
  const std::vector<Rotation> rotations = random_rotations(rotation_count, seed);
  print_error("textbook", textbook_error(folder, rotations));
  for (const bool dsp : {false, true}) {
    const char* label = dsp ? "quatrot --dsp" : "quatrot";
    const Spec spec = our_unit(Target::ecp5, dsp);
    print_error(label, measure_accuracy(spec, rotations).vector_true_lsb);
    print_ecp5(label, generate(spec), spec.name);
  }
  const std::string textbook = read_file(folder / "textbook.v");
  print_ecp5("textbook", textbook, "textbook");
  print_area("textbook", textbook, "textbook");
  print_area("quatrot", generate(our_unit(Target::asic)), "quatrot");
}

}  // namespace
}  // namespace quatrot::measure

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw quatrot::Error("usage: textbook FOLDER, where FOLDER is bench/textbook");
    quatrot::measure::compare(argv[1]);
    return 0;
  } catch (const std::exception& fault) {
    fmt::print(stderr, "textbook: {}\n", fault.what());
    return 1;
  }
}
