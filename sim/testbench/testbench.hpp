// `generate --testbench` writes a self-checking testbench for any Verilog simulator.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "quatrot/spec.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot {

struct TestbenchOptions {
  std::optional<int> vectors{};  ///< The default is 500, or fewer for a slow unit.
  std::uint64_t seed = 1;
  cosim::Parameters parameters{};  ///< The instance of the unit sets these.
  bool is_replay = false;  ///< It is then `replay_module`, and prints a line for each result.
};

/// So many vectors take any unit through stalls, a reset and saturation.
inline constexpr int least_vectors = 16;

/// No plain name can collide with it.
inline constexpr const char* replay_module = "a-replay";

/// Returns a Verilog file with the module NAME_tb and the golden model's results. It prints PASS,
/// or ends with `$fatal` at the first fault. The same Spec gives the same bytes.
std::string testbench(const Spec& spec, const TestbenchOptions& options = {});

}  // namespace quatrot
