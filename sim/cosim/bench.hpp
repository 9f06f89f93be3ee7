// A bench drives a Verilated unit with random traffic, and checks every cycle of it.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "sim/cosim/bound.hpp"
#include "sim/cosim/timing/model.hpp"
#include "sim/cosim/traffic.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/cosim/wires.hpp"

namespace quatrot::cosim {

/// Gives the inputs to check, then nothing.
using InputSource = std::function<std::optional<Inputs>()>;

/// Gives the first `count` inputs of `Stimulus`.
InputSource random_source(const Spec& spec, std::uint64_t seed, std::uint64_t count);

/// Gives every input whose q0 is from `first` to `last`, and for which the unit is defined.
InputSource exhaustive_source(const Spec& spec, std::int64_t first, std::int64_t last);

/// Drives one unit and compares it with the golden model. An input that a reset drops is sent
/// again, so every input is compared once.
class Bench {
 public:
  Bench(const Spec& spec, const Wires& wires, InputSource source, std::uint64_t seed,
        const Promises& promises = {});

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
    Inputs codes{};
    std::uint64_t noise = 0;  // This gives tlast, tuser and the lanes' padding.
  };

  bool assert_pulse();
  bool fetch();
  const Sample& junk();
  [[nodiscard]] Handshake handshake();
  void move_samples(const Handshake& now);
  void check_result();
  void fail(const std::string& what);
  Sample& sample(std::uint64_t number) { return samples_[number % samples_.size()]; }

  Spec spec_;
  bool is_stream_ = protocol_of(spec_).has_ready;
  Reference reference_;
  BoundCheck bound_;  // It is empty where the model is the specification itself.
  Wires wires_;
  InputSource source_;
  Random random_;
  Traffic traffic_;
  std::unique_ptr<TimingModel> timing_;

  // Samples verdict_.results to sent_ are in the unit, and those up to fetched_ wait their turn.
  std::array<Sample, 64> samples_{};
  std::uint64_t sent_ = 0;
  std::uint64_t fetched_ = 0;
  bool exhausted_ = false;
  Sample junk_{};  // This is on the inputs while they are not valid.

  Controls controls_;
  bool was_reset_ = !spec_.clocked();         // Until then, the outputs mean nothing.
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
