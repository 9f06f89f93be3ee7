// A Unit is finished hardware, of which only the Verilog is still to be written.
#pragma once

#include <optional>
#include <string>

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Describes the control of a folded unit. It drives the datapath's inputs `step`, with one bit
/// high, and `load`, which says that q0 to q3 hold a new sample. A kept matrix has no `load`,
/// since its q is held.
struct Rounds {
  int interval = 0;
  int latency = 0;
  int load_clock = 0;    ///< It counts from the handshake.
  std::string schedule;  ///< This table goes into a comment.
};

struct Unit {
  Netlist netlist;
  std::string hardware;  ///< This and the next are sentences for the header.
  std::string accuracy;
  std::optional<Rounds> rounds{};
  std::string vector_accuracy{};
  Netlist kept_matrix{};  ///< If this has cells, `rounds` is its control, and `netlist` takes its
                          ///< entries.
};

}  // namespace quatrot
