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
  std::optional<std::string> finding{};  ///< This says what it showed, unless it failed.
  double seconds = 0;
};

struct ProofOptions {
  std::optional<std::string> verilog{};  ///< This text is proved in place of a fresh unit.
  cosim::Parameters parameters{};        ///< An instance of that text sets these.
  /// So many inputs are compared with the golden model first. No later step relies on them.
  int samples = 1 << 14;
  bool tries_inputs = true;  ///< Otherwise even the smallest block is left to algebra.
  bool show_progress = false;
  std::function<void(const ProofStep&)> on_step{};  ///< It is called as each step ends.
};

struct Proof {
  bool proved = false;
  std::vector<ProofStep> steps{};
  std::string conclusion{};      ///< This says what holds, or else why there is no proof.
  std::string counterexample{};  ///< This is lines of text, or empty if none was found.
};

/// Any thread may call this. It throws `Error` only for a missing tool or a failure of the system.
Proof prove(const Spec& spec, const ProofOptions& options = {});

}  // namespace quatrot
