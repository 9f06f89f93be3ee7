#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "quatrot/timing.hpp"
#include "sim/cosim/serial_timing.hpp"
#include "sim/cosim/stream_rules.hpp"
#include "sim/cosim/traffic.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/cosim/wires.hpp"

namespace quatrot::cosim {

/// Gives the inputs to check, then nothing.
using Source = std::function<std::optional<Inputs>()>;

/// Gives the first `count` inputs of `Stimulus`.
Source random_source(const Spec& spec, std::uint64_t seed, std::uint64_t count);

/// Gives every input whose q0 is from `first` to `last`, and for which the unit is defined.
Source exhaustive_source(const Spec& spec, std::int64_t first, std::int64_t last);

/// Gives a line for each part of a result that breaks a promise, and nothing if it is kept.
using Bound = std::function<std::string(const Inputs&, const Outputs&)>;

/// Under faithful rounding the golden model copies the generator's arithmetic, and would copy its
/// mistakes. This checks the promise itself: each output is a code less than 1 LSB from the exact
/// value, fitted to its format as specified, and `overflow` says whether one did not fit.
Bound faithful_bound(const Spec& spec);

/// Drives one unit and compares it with the golden model. An input that a reset drops is sent
/// again, so every input is compared once.
class Bench {
 public:
  Bench(const Spec& spec, const Wires& wires, Source source, std::uint64_t seed);

  /// Sets this cycle's inputs.
  void drive();
  /// Checks the settled outputs, and takes the model over the rising edge.
  void check();
  /// Asserts the reset if this cycle ends with a pulse, which only an asynchronous reset may heed.
  bool begin_pulse() { return controls_.pulse && assert_pulse(); }
  void end_pulse() const { wires_.set_reset(controls_.reset); }

  /// A bench finishes at a mismatch, or once the unit has stayed empty after the last result.
  [[nodiscard]] bool finished() const { return verdict_.mismatch || idle_cycles_ > idle_enough_; }
  [[nodiscard]] const Verdict& verdict() const { return verdict_; }

 private:
  struct Sample {
    Inputs codes;
    std::uint64_t noise;  // This gives tlast, tuser and the lanes' padding.
  };
  struct Token {};

  bool assert_pulse();
  bool fetch();
  const Sample& junk();
  void check_pipeline();
  void check_stream();
  void check_stream_timing(const Handshake& now);
  void check_serial_timing(const Handshake& now);
  void check_bit(const char* port, bool expected, bool actual) {
    if (expected != actual) fail_bit(port, expected, actual);
  }
  void check_result();
  void fail_bit(const char* port, bool expected, bool actual);
  void fail(const std::string& what);
  Sample& sample(std::uint64_t number) { return samples_[number % samples_.size()]; }

  Spec spec_;
  bool is_stream_ = protocol_of(spec_).has_ready;
  Reference reference_;
  Bound bound_;  // It is empty where the model is the specification itself.
  Wires wires_;
  Source source_;
  Random random_;
  Traffic traffic_;
  std::optional<Pipeline<Token>> pipeline_;
  std::optional<Stream<Token>> stream_;
  std::optional<StreamRules> rules_;
  std::optional<SerialTiming> serial_;

  // Samples verdict_.results to sent_ are in the unit, and those up to fetched_ wait their turn.
  std::array<Sample, 64> samples_{};
  std::uint64_t sent_ = 0;
  std::uint64_t fetched_ = 0;
  bool exhausted_ = false;
  Sample junk_{};  // This is on the inputs while they are not valid.

  Controls controls_;
  bool was_reset_ = false;
  std::optional<std::uint64_t> pulse_cycle_;  // A reset forgets the last pulse.
  bool offer_stands_ = false;
  bool output_waiting_ = false;
  bool ready_after_edge_ = false;
  int idle_cycles_ = 0;
  int idle_enough_;
  Verdict verdict_;
};

/// Takes units that share a simulation and its `clk` through cycles, at most `count`.
/// Returns false once all of them are finished.
bool run_cycles(Simulation& simulation, std::span<Bench> benches, std::uint64_t count = UINT64_MAX);

}  // namespace quatrot::cosim
