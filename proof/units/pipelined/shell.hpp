// An AXI-Stream shell is proved with its core as a closed box, which must be a right unit with
// `--interface valid`.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "proof/units/pipelined/pipeline.hpp"
#include "proof/units/scoreboard.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// Returns the shell with its core as the first box. Modules that have the port `also_closed` stay
/// boxes too.
Circuit shell_of(const Spec& spec, const Design& design, const std::string& also_closed = "");

/// Shows that the shell has no loop, and that the clock, the reset and the results are wired to the
/// core. It then allows for pulses of the reset.
void check_shell_wiring(const Spec& spec, const Design& design, Circuit& shell);

/// Registers beside a shell that watch its ports, and the rules that they hold it to.
class ShellMonitor {
 public:
  /// The unit's latency counts from one of these.
  enum class Entry : std::uint8_t {
    handshake,
    first_stage,  ///< It counts from the handshake, and the shell holds the first stage.
    core,         ///< The shell may hold a sample back, and it counts from when the core takes it.
  };

  ShellMonitor(const Spec& spec, Circuit& shell, Entry entry);

  /// Adds the rules for ce and the handshake. The core is due a sample while `presented` is high.
  void watch_timing(Literal presented);

  /// Adds the rule that a bit which enters with a sample leaves with it.
  void watch_bit(const std::string& name, Literal entering, Literal leaving);

  /// Adds that rule for tlast and tuser. `entering` turns a port's bit into the one that enters.
  void watch_side_band(const std::function<Literal(Literal)>& entering);

  /// Throws `Unproved` unless all the rules hold.
  void check();

  Literal unless_reset(Literal bit) { return logic.both(invert(reset), bit); }

  Logic& logic;
  const Box& core;
  Literal reset;
  Literal ce;
  Literal core_valid;
  Literal admits;  ///< The core takes a sample.
  Scoreboard sample;
  Literal waiting;  ///< A sample is in the skid buffer.
  Literal offered;  ///< A sample waits or enters.
  std::vector<Rule> rules;

 private:
  const Spec& spec_;
  Circuit& shell_;
  bool has_first_stage_;
  ValidLine valid_;
};

}  // namespace quatrot::proof
