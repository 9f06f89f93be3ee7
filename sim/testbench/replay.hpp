// A second opinion on a file. Icarus is event-driven and has X, unlike Verilator and Yosys.
#pragma once

#include <cstdint>
#include <string>

#include "quatrot/spec.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot {

struct Replay {
  enum class Outcome : std::uint8_t { passed, failed, rejected, no_icarus };
  Outcome outcome;
  std::string finding;  ///< A clause for the verdict. It names Icarus.
};

/// Runs the text under `testbench` for a few seconds, or longer if that gives too few results.
Replay replay_in_icarus(const Spec& spec, const std::string& verilog,
                        const cosim::Parameters& parameters, std::uint64_t seed = 1);

}  // namespace quatrot
