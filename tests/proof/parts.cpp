#include <atomic>

#include "proof/arithmetic/layer.hpp"
#include "proof/logic/circuit.hpp"
#include "proof/logic/exhaust.hpp"
#include "proof/verilog/flatten.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::proof {
namespace {

std::int64_t narrow(const Int& value) { return static_cast<std::int64_t>(value); }

Int evaluate(const Quadratic& form, const Quaternion& q) {
  Int value = form.constant;
  for (int i = 0; i < 16; ++i) value += form.weight[i / 4][i % 4] * q[i / 4] * q[i % 4];
  return value;
}

bool holds(const Range& range, const Int& value) {
  return range.least <= value && value <= range.most;
}

TEST_CASE("exhaust tries every input, in every lane, row and block") {
  for (const int bits : {3, 11, 12, 22}) {
    const std::int64_t half = std::int64_t{1} << (bits - 1);
    for (const std::int64_t needle : {-half, std::int64_t{-1}, half / 3, half - 1}) {
      Logic logic;
      const BitVector x = logic.inputs(bits);
      const BitVector odd =
          choose(logic, is_unequal(logic, x, constant(needle)), x, constant(-3 * half));
      std::atomic<std::int64_t> tried = 0;
      const Extremes found =
          exhaust(logic, x, odd, 8 * half, [&](std::uint64_t inputs) { tried += inputs; });
      CHECK(tried == 2 * half);
      CHECK(narrow(found.range.least) == -3 * half);
      CHECK(narrow(found.at.least) == needle);
      CHECK(narrow(found.range.most) == (needle == half - 1 ? half - 2 : half - 1));
      CHECK(narrow(found.at.most) == narrow(found.range.most));
    }
  }
}

TEST_CASE("the reference squarer squares") {
  for (const int bits : {1, 6, 33}) {
    Logic logic;
    const BitVector x = logic.inputs(bits);
    const BitVector y = square(logic, x);
    LogicSimulation simulation(logic, y);
    for (int lane = 0; lane < 64; ++lane) simulation.set(x, lane, lane * Int{0x9e3779b9});
    simulation.set(x, 0, power_of_two(bits - 1));
    simulation.run();
    for (int lane = 0; lane < 64; ++lane) {
      CHECK((simulation.get(y, lane) == simulation.get(x, lane) * simulation.get(x, lane)));
    }
  }
}

TEST_CASE("a * is read as Verilog defines it, for any signs and widths") {
  const Design design = read_design(R"(
module top (input signed [3:0] a, input signed [2:0] b, output [9:0] both, mixed, scaled, output [1:0] stub);
  assign both = a * b, mixed = a * $unsigned(b), scaled = a * -3'sd3, stub = a * b;
endmodule)",
                                    "top");
  const Circuit circuit = flatten(design, "top");
  LogicSimulation simulation(circuit.logic, bits_of(circuit.outputs));
  for (int a = -8; a < 8; ++a) {
    for (int b = -4; b < 4; ++b) {
      simulation.set(circuit.inputs.at("a"), 0, a);
      simulation.set(circuit.inputs.at("b"), 0, b);
      simulation.run();
      const auto value = [&](const char* port) {
        return narrow(simulation.get(circuit.outputs.at(port), 0));
      };
      CHECK(value("both") == a * b);
      CHECK(value("mixed") == (a & 15) * (b & 7));
      CHECK(value("scaled") == a * -3);
      CHECK((value("stub") & 3) == (a * b & 3));
    }
  }
}

TEST_CASE("the polynomials are the golden model's, and stay within their ranges") {
  for (const char* options :
       {"--transpose", "--input unit", "--input unit --frac 3", "--input unit --arch direct"}) {
    const Spec spec = test::spec_of(std::string("--width 4 --round exact ") + options);
    const Model model(spec);
    const LayerEquations layer = matrix_layer(spec);
    const Range root_range = range_of(layer, Linear{0, 1, -1, 0});
    std::vector<std::pair<Quadratic, Range>> forms;
    for (const Quadratic& form : layer.forms) forms.emplace_back(form, range_of(layer, form));
    int wrong = 0;
    for (int code = 0; code < 1 << 16; ++code) {
      const Quaternion q = test::quaternion_from(code, 4);
      if (!defined_for(spec, q)) continue;
      const Result result = model(q);
      wrong += !holds(root_range, q[1] - q[2]);
      for (int i = 0; i < 9; ++i) {
        const Int due = result.r[i].low();
        wrong +=
            !holds(forms[i].second, due) || (code % 7 == 0 && evaluate(forms[i].first, q) != due);
      }
    }
    CHECK_MESSAGE(wrong == 0, std::string(options));
  }
}

/// Counts the inputs for which the `formatted` exact entries are not the golden model's result.
int misformatted(const Spec& spec) {
  const Model exact(test::spec_of("--width 4 --round exact"));
  const Model golden(spec);
  Logic logic;
  const BitVector entry = logic.inputs(10);
  const LayerEquations layer = matrix_layer(spec);
  const Formatted out = formatted(layer, layer.outputs[0], logic, entry);
  BitVector roots = out.value;
  roots.push_back(out.overflow);
  LogicSimulation simulation(logic, roots);
  Stimulus stimulus(spec, 1);
  int wrong = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Quaternion q = quaternion_of(stimulus.next());
    for (int i = 0; i < 9; ++i) simulation.set(entry, i, exact(q).r[i].low());
    simulation.run();
    Result result;
    for (int i = 0; i < 9; ++i) {
      result.r[i] = narrow(simulation.get(out.value, i));
      result.overflow |= simulation.get({out.overflow}, i) != 0;
    }
    wrong += result != golden(q);
  }
  return wrong;
}

TEST_CASE("rounding and limiting in logic are the golden model's") {
  for (const char* format : {"--out-frac 0", "--out-frac 3", "--out-width 7 --out-frac 5"}) {
    for (const char* round : {"nearest", "even", "floor", "zero"}) {
      for (const char* overflow : {"saturate", "wrap", "clamp"}) {
        const std::string options =
            std::string("--width 4 ") + format + " --round " + round + " --overflow " + overflow;
        CHECK_MESSAGE(misformatted(test::spec_of(options)) == 0, options);
      }
    }
  }
}

}  // namespace
}  // namespace quatrot::proof
