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

/// One running copy of a design. Each thread needs its own.
class Simulation {
 public:
  /// Compiles the design unless it is cached. `seed` sets the random values of registers.
  explicit Simulation(const VerilogSource& design, std::uint64_t seed = 1,
                      PowerOn power_on = PowerOn::random);

  /// Returns null, or where the design stopped the simulation.
  using Eval = const char*(void* instance, std::uint64_t nanoseconds);

  /// Runs a design in some other simulator than Verilator, which cannot `trace` it.
  Simulation(std::string source, std::shared_ptr<void> instance, Eval* evaluate,
             std::vector<Pin> pins)
      : source_(std::move(source)),
        instance_(std::move(instance)),
        eval_(evaluate),
        pins_(std::move(pins)) {}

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
  Eval* eval_ = nullptr;
  std::vector<Pin> pins_;
};

}  // namespace quatrot::cosim
