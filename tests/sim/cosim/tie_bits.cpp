// Mutation of the rounding: the test for a tie overlooks one bit of the remainder.
#include <fmt/format.h>

#include "sim/cosim/bench.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

// The last two ports choose the mutant, so that one build serves for all of a width.
constexpr std::string_view rounds_to_even = R"(
module quatrot #(parameter W = 4) (
    input signed [W-1:0] q0, q1, q2, q3,
    output overflow, output [W-1:0] r00, r01, r02, r10, r11, r12, r20, r21, r22,
    input [8:0] faulty_entries, input [W-4:0] hidden_bits);
  localparam N = 2*W + 4, DROP = W - 2;
  wire signed [N-1:0] w = q0, x = q1, y = q2, z = q3;
  wire [9*N-1:0] exact = {
      w*w - x*x - y*y + z*z, (y*z + w*x) << 1, (x*z - w*y) << 1,
      (y*z - w*x) << 1, w*w - x*x + y*y - z*z, (x*y + w*z) << 1,
      (x*z + w*y) << 1, (x*y - w*z) << 1, w*w + x*x - y*y - z*z};
  wire [8:0] limited;
  wire [9*W-1:0] entries;
  for (genvar i = 0; i < 9; i++) begin
    wire [N-1:0] value = exact[N*i +: N];
    wire past_half = |(value[DROP-2:0] & ~(faulty_entries[i] ? hidden_bits : 0));
    wire up = value[DROP-1] && (past_half || value[DROP]);
    wire [W+5:0] rounded = value[N-1:DROP] + up;
    assign limited[i] = rounded[W+5:W-1] != {7{rounded[W+5]}};
    assign entries[W*i +: W] = limited[i] ? {rounded[W+5], {(W-1){!rounded[W+5]}}} : rounded;
  end
  assign {overflow, r22, r21, r20, r12, r11, r10, r02, r01, r00} = {|limited, entries};
endmodule
)";

class TieMutants {
 public:
  explicit TieMutants(int width)
      : spec_(spec_of(fmt::format("--width {} --round even --stages 0", width))),
        simulation_({.verilog = std::string(rounds_to_even),
                     .top = "quatrot",
                     .parameters = {fmt::format("W={}", width)},
                     .effort = cosim::Effort::quick_build}),
        // What `verify` sends first.
        source_(cosim::random_source(spec_, VerifyOptions{}.seed, 20'000)) {}

  /// Empty for a pass.
  std::string mismatch(std::uint64_t entries, std::uint64_t hidden_bits) {
    simulation_.signal("faulty_entries").set(entries);
    simulation_.signal("hidden_bits").set(hidden_bits);
    cosim::Bench bench(spec_, cosim::Wires(simulation_, spec_), source_, 1);
    cosim::run_cycles(simulation_, {&bench, 1});
    return bench.verdict().mismatch.value_or(Mismatch{}).what;
  }

 private:
  Spec spec_;
  cosim::Simulation simulation_;
  cosim::InputSource source_;
};

TEST_CASE("hiding any one tie bit is caught") {
  for (const int width : {32, 48, 64}) {
    TieMutants mutants(width);
    CHECK(mutants.mismatch(0, 0) == "");
    for (int bit = 0; bit < width - 3; ++bit) {
      INFO("width " << width << ", bit " << bit);
      CHECK(contains(mutants.mismatch(0x1ff, std::uint64_t{1} << bit), "the result is wrong"));
    }
  }
}

TEST_CASE("hiding any one tie bit of any one entry is caught" * doctest::test_suite("long")) {
  for (const int width : {32, 48, 64}) {
    TieMutants mutants(width);
    const Fields entries = signature_of(resolve()).outputs;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
      // Off the diagonal, an entry is even.
      for (int bit = entry % 4 == 0 ? 0 : 1; bit < width - 3; ++bit) {
        INFO("width " << width << ", bit " << bit);
        CHECK(
            contains(mutants.mismatch(1U << entry, std::uint64_t{1} << bit), entries[entry].name));
      }
    }
  }
}

}  // namespace
}  // namespace quatrot::test
