#include "generator/passes/period.hpp"

#include "generator/spec/latency.hpp"
#include "generator/technology/paths.hpp"

namespace quatrot {

Clocking clocking_for(const Spec& spec, const Technology& technology) {
  const Timing& timing = technology.timing;
  const Spec core = core_spec(spec);
  const bool is_folded = spec.squarers > 0;
  Clocking clocking{core.stages, core.registers_inputs(), core.registers_outputs()};
  if (spec.frequency > 0)
    clocking.period = static_cast<int>(technology.megahertz(1) / spec.frequency);
  if (technology.times_ports || is_folded) {
    clocking.arrival = timing.launch;
    clocking.setup = timing.capture + (is_folded ? 0 : timing.gate);
  }
  if (is_folded) clocking.input_strain = spec.reset == Reset::async_low ? 2 : 1;
  clocking.least_period = clocking.arrival + timing.enable;
  if (spec.interface == Interface::axis) {
    // ce is a gate of the shell, and so is what selects the datapath's inputs, for some 100 pins.
    clocking.least_period = timing.launch + (is_folded ? 2 : 1) * timing.gate + timing.enable;
    if (!is_folded)
      clocking.arrival = timing.launch + 10 * timing.fan_out + 3 * timing.buffer + timing.gate;
    if (!technology.has_luts && !is_folded) clocking.arrival += timing.gate;
  }
  return clocking;
}

int period_of(const Netlist& netlist, const Technology& technology, const Clocking& clocking) {
  const Paths paths = paths_of(netlist, technology);
  const Timing& timing = technology.timing;
  const std::vector<int> arrivals =
      arrivals_of(netlist, paths, timing, clocking.arrival, clocking.input_strain);
  int period = clocking.least_period;
  for (const Paths::Step& step : paths.steps) {
    const Cell& cell = netlist.cells[step.cell];
    if (!cell.is<cell::Output, cell::Delay, cell::Load>()) continue;
    period = std::max(period, time_of(step, arrivals) +
                                  (cell.is<cell::Output>() ? clocking.setup : timing.capture));
  }
  return period;
}

}  // namespace quatrot
