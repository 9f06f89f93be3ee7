// Shows a Verilog file right for every input. docs/internals/proof.md gives the argument.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "proof/options.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

inline constexpr std::size_t max_proved_bytes = std::size_t{16} << 20;

struct Proof {
  bool proved = false;
  std::vector<ProofStep> steps{};
  std::string conclusion{};  ///< This says what holds, or else why there is no proof.
  /// These lines give an input for which the unit differs from the golden model, if one was found.
  std::string counterexample{};
  /// Otherwise these may give the inner values on which a step failed. The unit may still be right.
  std::string witness{};
};

/// Any thread may call this. It throws `Error` only for a missing tool or a failure of the system.
Proof prove(const Spec& spec, const ProofOptions& options = {});

}  // namespace quatrot
