// The squarer modules by themselves, on every input.
#include <fmt/format.h>

#include <sstream>

#include "sim/cosim/simulation.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

constexpr int widest_squarer = 17;

struct Squarer {
  std::string module;
  int width = 0;
  int out_width = 0;
  bool inverted = false;
};

/// The squarers of a sized unit: the modules from `x` to `square`, or to `square_n` if inverted.
std::vector<Squarer> squarers_in(const std::string& verilog) {
  std::vector<Squarer> found;
  Squarer current;
  std::istringstream lines(verilog);
  for (std::string line; std::getline(lines, line);) {
    const auto tokens = words(line);
    if (tokens.size() < 2) continue;
    const auto width = [&] { return std::stoi(line.substr(line.find('[') + 1)) + 1; };
    if (tokens[0] == "module") current.module = tokens[1];
    if (tokens[0] == "input" && tokens.back() == "x,") current.width = width();
    if (tokens[0] == "output" && (tokens.back() == "square" || tokens.back() == "square_n")) {
      found.push_back({current.module, current.width, width(), tokens.back() == "square_n"});
    }
  }
  return found;
}

/// Output N is for squarer N, which takes the low bits of `x`.
std::string squarer_bank(const std::vector<Squarer>& squarers) {
  std::string ports;
  std::string body;
  for (std::size_t i = 0; i < squarers.size(); ++i) {
    ports += fmt::format(", output wire [{}:0] y{}", squarers[i].out_width - 1, i);
    body +=
        fmt::format("{0} u{1} (x[{2}:0], y{1});\n", squarers[i].module, i, squarers[i].width - 1);
  }
  return fmt::format("module bank (input wire [{}:0] x{});\n{}endmodule\n", widest_squarer - 1,
                     ports, body);
}

// A squarer may leave a constant in its output for later sums to take off.
void check_squarers(const std::string& verilog, const std::vector<Squarer>& squarers) {
  cosim::Simulation simulation({.verilog = verilog + squarer_bank(squarers),
                                .top = "bank",
                                .effort = cosim::Effort::quick_build});
  const cosim::Signal input = simulation.signal("x");
  std::vector<cosim::Signal> outputs;
  for (std::size_t i = 0; i < squarers.size(); ++i)
    outputs.push_back(simulation.signal(fmt::format("y{}", i)));

  std::vector<std::uint64_t> offsets(squarers.size());
  std::vector<std::uint64_t> right(squarers.size());
  for (std::int64_t bits = 0; bits < 1 << widest_squarer; ++bits) {
    input.set(bits);
    simulation.eval();
    for (std::size_t i = 0; i < squarers.size(); ++i) {
      const int width = squarers[i].width;
      if (bits >> width != 0) continue;
      const std::int64_t x = bits - (bits >> (width - 1) << width);
      const std::uint64_t output = squarers[i].inverted ? ~outputs[i].get() : outputs[i].get();
      if (x == 0) offsets[i] = output;
      if (((output - offsets[i]) & outputs[i].mask()) == static_cast<std::uint64_t>(x * x))
        ++right[i];
    }
  }
  for (std::size_t i = 0; i < squarers.size(); ++i) {
    CHECK_MESSAGE(right[i] == std::uint64_t{1} << squarers[i].width, squarers[i].module);
  }
}

TEST_CASE("the squarer of every target is exact for every input, up to 17 bits") {
  const Instance generic = generated("--round exact --stages 0");
  std::string verilog = generic.verilog;
  std::vector<Squarer> squarers;
  for (int width = min_width; width <= widest_squarer; ++width) {
    squarers.push_back(
        {fmt::format("{}_square #(.N({}))", generic.spec.name, width), width, 2 * width});
  }
  // A unit squares its inputs, and their sums, which have one bit more.
  for (int width = min_width; width < widest_squarer; width += 2) {
    for (const char* target : {"asic", "ice40"}) {
      const Instance unit =
          generated(fmt::format("--round exact --stages 0 --width {} --target {}", width, target));
      const auto found = squarers_in(unit.verilog);
      REQUIRE(found.size() >= 2);
      squarers.insert(squarers.end(), found.begin(), found.end());
      verilog += unit.verilog;
    }
  }
  check_squarers(verilog, squarers);
}

}  // namespace
}  // namespace quatrot::test
