// This measures the speed of `verify` beside that of the bare Verilated model, and its build time.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>

#include "quatrot/generate.hpp"
#include "sim/cosim/simulation.hpp"
#include "sim/cosim/stimulus/random.hpp"
#include "sim/cosim/verify.hpp"
#include "support/files.hpp"

namespace quatrot {
namespace {

constexpr std::uint64_t vectors = 1'000'000;
constexpr std::size_t repeats = 15;

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Gives the unit fresh input bits on every clock, and reads no output.
void run_bare(const Spec& spec) {
  cosim::Simulation simulation({.verilog = generate(spec), .top = spec.name});
  const cosim::Signal clk = simulation.signal("clk");
  std::vector<cosim::Signal> q;
  for (const Field& field : signature_of(spec).inputs) q.push_back(simulation.signal(field.name));
  simulation.signal("rst").set(0);
  simulation.signal("ce").set(1);
  simulation.signal("in_valid").set(1);
  Random random(1);
  for (std::uint64_t n = 0; n < vectors; ++n) {
    const std::uint64_t bits = random();
    for (std::size_t i = 0; i < q.size(); ++i) q[i].set(bits >> (16 * i));
    clk.set(0);
    simulation.eval();
    clk.set(1);
    simulation.eval();
  }
}

double verify_seconds(const Spec& spec, std::uint64_t count) {
  return seconds_for([&] {
    if (verify(spec, {.vectors = count}).mismatch) throw std::runtime_error("the unit is wrong");
  });
}

void measure() {
  const ScratchFolder cache;
  setenv("QUATROT_CACHE", cache.path().c_str(), 1);
  const Spec spec = resolve();
  const std::uint64_t usual = VerifyOptions{}.vectors;
  fmt::print("verify, empty cache:         {:6.2f} s\n", verify_seconds(spec, usual));
  fmt::print("verify, a new unit:          {:6.2f} s\n",
             verify_seconds(resolve({.name = "other"}), usual));
  fmt::print("verify, cached:              {:6.2f} s\n", verify_seconds(spec, usual));

  // A shared machine's speed drifts, so the two take short turns, and the median pair counts.
  std::array<std::pair<double, double>, repeats> turns;
  for (auto& turn : turns) {
    turn.first = vectors / 1e6 / seconds_for([&] { run_bare(spec); });
    turn.second = vectors / 1e6 / verify_seconds(spec, vectors);
  }
  std::ranges::sort(turns, {}, [](const auto& turn) { return turn.second / turn.first; });
  const auto [bare, checked] = turns[repeats / 2];
  fmt::print("bare Verilated model:        {:6.2f} million results/s\n", bare);
  fmt::print("verify:                      {:6.2f} million results/s, {:.0f} % of the bare model\n",
             checked, 100 * checked / bare);
}

}  // namespace
}  // namespace quatrot

int main() { quatrot::measure(); }
