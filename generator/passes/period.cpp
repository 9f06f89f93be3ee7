#include "generator/passes/period.hpp"

#include <bit>

#include "generator/spec/latency.hpp"
#include "generator/technology/timing_graph.hpp"

namespace quatrot {

namespace {

int output_setup(const Technology& technology) {
  return technology.times_ports ? technology.timing.capture + technology.timing.gate : 0;
}

// The user's own registers drive the inputs and ce.
Surroundings plain_ports(const Technology& technology) {
  const int arrival = technology.times_ports ? technology.timing.launch : 0;
  return {arrival, output_setup(technology), 0, arrival + technology.timing.enable};
}

// A gate of the shell drives ce. Another drives the select of the inputs, whose 100 or so pins need
// three levels of buffers.
Surroundings skid_buffer(const Technology& technology) {
  const Timing& timing = technology.timing;
  const int select = unbuffered_pins * timing.fan_out + 3 * timing.buffer +
                     (technology.has_luts ? 1 : 2) * timing.gate;
  return {timing.launch + select, output_setup(technology), 0,
          timing.launch + timing.gate + timing.enable};
}

// The control's own registers drive the datapath, and ce comes through two gates.
Surroundings round_control(const Timing& timing, Reset reset) {
  return {timing.launch, timing.capture, reset == Reset::async_low ? 2 : 1,
          timing.launch + 2 * timing.gate + timing.enable};
}

// Ahead of the skid buffer's control, all bits of q are compared with the kept ones.
Surroundings kept_intake(const Spec& spec, const Technology& technology) {
  const Timing& timing = technology.timing;
  const int compare = timing.gate / 2 + timing.and_or * std::bit_width(4U * spec.width - 1);
  Surroundings shell = skid_buffer(technology);
  shell.least_period =
      std::max(shell.least_period, timing.launch + compare + 2 * timing.gate + timing.capture);
  return shell;
}

Surroundings surroundings_of(const Spec& spec, const Technology& technology) {
  if (spec.is_folded()) return round_control(technology.timing, spec.reset);
  if (spec.keeps_matrix()) return kept_intake(spec, technology);
  return protocol_of(spec).has_ready ? skid_buffer(technology) : plain_ports(technology);
}

}  // namespace

Clocking clocking_for(const Spec& spec, const Technology& technology) {
  const Spec core = core_spec(spec);
  std::optional<int> period;
  if (spec.frequency > 0) period = static_cast<int>(technology.megahertz(1) / spec.frequency);
  return {core.stages, core.registers_inputs(), core.registers_outputs(), period,
          surroundings_of(spec, technology)};
}

int period_of(const Netlist& netlist, const Technology& technology, const Clocking& clocking) {
  const TimingGraph graph = timing_graph_of(netlist, technology);
  const Timing& timing = technology.timing;
  const std::vector<int> arrivals = arrivals_of(netlist, graph, timing, clocking.outside.arrival,
                                                clocking.outside.input_load_factor);
  int period = clocking.outside.least_period;
  for (const TimingGraph::Node& node : graph.nodes) {
    const Cell& cell = netlist.cells[node.cell];
    if (!cell.is<cell::Output, cell::Delay, cell::Load>()) continue;
    period =
        std::max(period, time_of(node, arrivals) +
                             (cell.is<cell::Output>() ? clocking.outside.setup : timing.capture));
  }
  return period;
}

}  // namespace quatrot
