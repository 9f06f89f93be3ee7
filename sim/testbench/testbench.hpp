#pragma once

#include <cstdint>
#include <string>

#include "quatrot/spec.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot {

struct TestbenchOptions {
  int vectors = 500;
  std::uint64_t seed = 1;
  cosim::Parameters parameters{};  ///< What the instance of the unit sets.
  bool is_replay = false;  ///< It is then `replay_module`, and prints a line for each result.
};

/// No plain name can collide with it.
inline constexpr const char* replay_module = "a-replay";

/// A self-checking Verilog file with the module NAME_tb and the golden model's results. It prints
/// PASS, or ends with `$fatal` at the first fault. The same Spec gives the same bytes.
std::string testbench(const Spec& spec, const TestbenchOptions& options = {});

/// The tasks and processes that drive a unit's ports from `vectors` and check what comes out.
std::string testbench_driver(const Spec& spec);

struct Replay {
  enum class Outcome : std::uint8_t { passed, failed, rejected, no_icarus };
  Outcome outcome;
  std::string finding;  ///< A clause for the verdict. It names Icarus.
};

/// Runs the text under `testbench` for a few seconds, or longer if that gives too few results.
Replay replay_in_icarus(const Spec& spec, const std::string& verilog,
                        const cosim::Parameters& parameters, std::uint64_t seed = 1);

}  // namespace quatrot
