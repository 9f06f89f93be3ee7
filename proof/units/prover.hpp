// A prover keeps the record of one proof, and takes the steps that every kind of unit shares.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "proof/arithmetic/function.hpp"
#include "proof/options.hpp"
#include "proof/verilog/design.hpp"
#include "sim/cosim/header.hpp"
#include "support/progress.hpp"

namespace quatrot::proof {

class Prover {
 public:
  Prover(const Spec& unit, const ProofOptions& settings) : spec(unit), options(settings) {}

  /// Makes the prover of a part that is a unit in its own right. It is this module of a design that
  /// has been read. Its steps go to `whole`, unless that is null.
  Prover(const Spec& unit, const Prover& outer, Design read, const std::string& module,
         Prover* whole);

  [[nodiscard]] bool is_part() const { return is_part_; }

  /// Records a step. `take` throws `Unproved`, or returns what it found.
  void step(const char* name, const char* method, const std::function<std::string()>& take);

  /// Shows on a terminal how long some work has taken, until the result is destroyed.
  [[nodiscard]] std::optional<Progress> timer(const char* work) const;

  /// Takes the first step, which fills in `verilog`, `promises` and `design`. Returns the module
  /// that `pick` names as a circuit, or else the top module.
  Circuit read(const std::function<std::string()>& pick = {});

  /// Reads the file again with a wide tuser, if it has that parameter, and has `check` prove it.
  void prove_wide_user(const char* method, const std::function<void(const Design&)>& check);

  const Spec& spec;
  const ProofOptions& options;
  std::string verilog;
  cosim::Promises promises;
  Design design;
  /// Once the timing is proved, this gives the results. A counterexample is sought in it.
  std::optional<Function> function;
  std::vector<ProofStep> steps;

 private:
  bool is_part_ = false;
  Prover* whole_ = nullptr;
};

}  // namespace quatrot::proof
