// Many units in one Verilated model, since a build costs more than a run.
#pragma once

#include <string>
#include <vector>

#include "sim/cosim/verify.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {

struct Instance {
  std::string label;
  Spec spec;  ///< What it must behave as. `spec.name` is its module.
  std::string verilog;
  std::string parameters{};  ///< Overrides: ".WIDTH(8), .FRAC(7)".
  int user_width = 1;
};

/// A generated unit, under a name of its own.
Instance generated(const std::string& options);

/// A module `rig` with every port of instance N as uN_PORT, but for one `clk`.
std::string rig_verilog(const std::vector<Instance>& instances);

inline constexpr std::uint64_t every_input = 0;

/// One verdict for each instance. `vectors` is a number or `every_input`.
std::vector<Verdict> run_together(const std::vector<Instance>& instances, std::uint64_t vectors);

/// Checks that every instance matches the golden model.
void check_together(const std::vector<Instance>& instances, std::uint64_t vectors);

}  // namespace quatrot::test
