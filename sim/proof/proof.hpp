// Shows a Verilog file right for every input. docs/prove.md gives the argument.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "quatrot/spec.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot {

inline constexpr std::size_t max_proved_bytes = std::size_t{16} << 20;

struct ProofStep {
  std::string name;
  std::string method;
  std::optional<std::string> finding{};  ///< What it showed; empty if it failed.
  double seconds = 0;
};

struct ProofOptions {
  std::optional<std::string> verilog{};  ///< The text to prove, in place of a fresh unit.
  cosim::Parameters parameters{};        ///< What an instance of that text sets.
  /// Inputs to compare with the golden model first. No later step relies on them.
  int samples = 1 << 14;
  bool tries_inputs = true;  ///< Otherwise even the smallest block is left to algebra.
  bool show_progress = false;
  std::function<void(const ProofStep&)> on_step{};  ///< Called as each step ends.
};

struct Proof {
  bool proved = false;
  std::vector<ProofStep> steps{};
  std::string conclusion{};      ///< What holds, or else why there is no proof.
  std::string counterexample{};  ///< Lines of text; empty if none was found.
};

/// Safe from any thread. Throws `Error` only for a missing tool or a failure of the system.
Proof prove(const Spec& spec, const ProofOptions& options = {});

}  // namespace quatrot
