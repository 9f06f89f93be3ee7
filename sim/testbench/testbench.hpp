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

}  // namespace quatrot
