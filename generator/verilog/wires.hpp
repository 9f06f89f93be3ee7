// The Verilog names and extents of a pipelined netlist's nets, stage by stage.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "generator/netlist/netlist.hpp"

namespace quatrot {

/// "[7:3]", the net's own range text, or nothing for a lone bit.
std::string declared_range(const Net& net);

/// A net is `name` in the stage that drives it, then `name_q`, `name_2q` and so on.
/// Each register holds only the span of bits that later stages read.
class Wires {
 public:
  explicit Wires(const Netlist& netlist);

  /// The net as it is in a stage: its name and its extent there.
  [[nodiscard]] Net in_stage(int net, int stage) const;
  [[nodiscard]] int last_stage(int net) const;

  /// An expression for the bits as a stage sees them.
  [[nodiscard]] std::string text(const Bits& bits, int stage) const;
  /// What the register of the net in this stage takes from the stage before.
  [[nodiscard]] std::string register_input(int net, int stage) const;
  /// The slices of the net, in all its stages, that nothing reads.
  [[nodiscard]] std::vector<std::string> unread(int net) const;

 private:
  struct Span {
    int low = 0;
    int high = -1;
    std::vector<bool> read;  // From the net's lowest bit on.
  };

  [[nodiscard]] const Span& span(int net, int stage) const;
  [[nodiscard]] std::string name(int net, int stage) const;
  [[nodiscard]] std::string slice(int net, int stage, int high, int low) const;
  [[nodiscard]] std::string run_text(std::span<const Bit> run, int stage) const;

  const Netlist& netlist_;
  std::vector<std::vector<Span>> spans_;  // By net, then by stage from the driver's on.
};

}  // namespace quatrot
