// `verify --verilog` replays a user's file in Icarus.
#pragma once

#include <cstdint>
#include <string>

#include "sim/cosim/parameters.hpp"

namespace quatrot {

struct Replay {
  enum class Outcome : std::uint8_t { passed, failed, rejected, no_icarus };
  Outcome outcome;
  std::string finding;  ///< This clause for the verdict names Icarus.
};

/// Icarus gives a second opinion, since it is event-driven and has X, unlike Verilator and Yosys.
/// This runs the text under `testbench` for a few seconds, or longer if that gives too few results.
Replay replay_in_icarus(const Spec& spec, const std::string& verilog,
                        const cosim::Parameters& parameters, std::uint64_t seed = 1);

}  // namespace quatrot
