// `verify` simulates a unit beside the golden model.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "quatrot/spec.hpp"
#include "sim/cosim/parameters.hpp"
#include "sim/cosim/simulation.hpp"

namespace quatrot {

inline constexpr int max_exhaustive_bits = 32;  ///< This counts the bits of all inputs together.
inline constexpr int max_slow_exhaustive_bits = 24;  ///< These take about 2^32 clocks.
inline constexpr std::uint64_t max_traced_cycles = 2000;

struct VerifyOptions {
  std::uint64_t vectors = 100'000;
  std::uint64_t seed = 1;
  bool exhaustive = false;               ///< All cores check every input, in place of `vectors`.
  std::optional<std::string> verilog{};  ///< This is checked in place of a fresh unit.
  std::string verilog_name{};            ///< Messages call that text this.
  cosim::Parameters parameters{};        ///< An instance of that text sets these.
  /// This VCD file gets the cycles that lead to the mismatch, or else the first ones.
  std::optional<std::filesystem::path> trace{};
  bool show_progress = false;
  std::optional<std::chrono::steady_clock::time_point> deadline{};  ///< Then `Error` is thrown.
};

struct Mismatch {
  std::uint64_t cycle = 0;
  std::string what;  ///< Its lines name the port, the input, and the expected and actual values.
};

struct Verdict {
  std::uint64_t results = 0;  ///< So many of the inputs asked for were compared and right.
  std::uint64_t cycles = 0;
  std::optional<Mismatch> mismatch{};
  std::string coverage{};  ///< `verify` gives its `coverage_text`.
};

/// Returns `usual`, or so many fewer for a slow unit that simulating them stays quick.
std::uint64_t affordable_vectors(const Spec& spec, std::uint64_t usual);

/// Compares the Verilated unit with the golden model on every cycle; safe from any thread.
/// Throws `Error` for a missing tool, or Verilog that does not compile, has the wrong ports
/// or may be read differently by other tools.
Verdict verify(const Spec& spec, const VerifyOptions& options = {});

/// Starts a copy of a design, with a seed for the random values of its registers.
using SimulationMaker = std::function<cosim::Simulation(std::uint64_t seed, cosim::PowerOn)>;

/// Takes the runs of `verify` on a design that `start` simulates, which has the ports of `spec` and
/// no parameters. The `verilog` of the options is its source, of which only the header is read.
Verdict verify_simulation(const Spec& spec, const SimulationMaker& start,
                          const VerifyOptions& options);

}  // namespace quatrot
