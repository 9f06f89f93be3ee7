// A simulation loads a compiled design, and gives access to its ports.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "sim/cosim/compile.hpp"
#include "sim/cosim/signal.hpp"

namespace quatrot::cosim {

struct Pin {
  std::string name;
  bool is_input = false;
  Signal signal;
};

/// Registers start with one of these, which are in the order of Verilator's `randReset`.
enum class PowerOn : std::uint8_t { zeros, ones, random };

/// One running copy of a Verilated design. Each thread needs its own.
class Simulation {
 public:
  /// Compiles the design unless it is cached. `seed` sets the random values of registers.
  explicit Simulation(const VerilogSource& design, std::uint64_t seed = 1,
                      PowerOn power_on = PowerOn::random);

  [[nodiscard]] const std::vector<Pin>& pins() const { return pins_; }
  /// Returns an absent signal if the design has no such port.
  [[nodiscard]] Signal signal(const std::string& name) const;

  /// Lets the design settle. Throws `Error` if it ends the simulation or never settles.
  void eval(std::uint64_t nanoseconds = 0) {
    if (const char* const fault = eval_(instance_.get(), nanoseconds)) stop(fault);
  }

  /// Records every later `eval` of a traced design. The file is whole once this object is gone.
  void trace(const std::filesystem::path& vcd);

 private:
  [[noreturn]] void stop(const char* fault) const;

  std::string source_;
  std::shared_ptr<void> library_;
  std::shared_ptr<void> instance_;
  const char* (*eval_)(void*, std::uint64_t) = nullptr;
  std::vector<Pin> pins_;
};

}  // namespace quatrot::cosim
