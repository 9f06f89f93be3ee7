// The options of a proof, and the steps that it reports.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "sim/cosim/parameters.hpp"

namespace quatrot {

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

}  // namespace quatrot
