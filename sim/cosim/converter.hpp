// `run` uses a Verilated unit as a function, with no stalls and no checks.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/cosim/wires.hpp"

namespace quatrot {

struct UnitFile {
  std::string name;
  std::string verilog;
};

/// The Verilated unit of any Spec, as a function from inputs to outputs.
class Converter {
 public:
  /// Builds the unit, or else the user's `file` for it, unless that is cached. Throws `Error` for a
  /// missing tool, and for a file that `admit` refuses.
  explicit Converter(const Spec& spec, const std::optional<UnitFile>& file = {});

  /// Returns a result for each input. Each call drains the pipeline, so give it hundreds.
  std::vector<Outputs> convert(std::span<const Inputs> inputs);

 private:
  void set_clock(bool level);

  Spec spec_;
  cosim::Simulation simulation_;
  cosim::Wires wires_{simulation_, spec_};
  cosim::Signal clk_ = simulation_.signal("clk");
};

}  // namespace quatrot
