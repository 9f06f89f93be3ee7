#include "generator/passes/period.hpp"

#include "generator/spec/latency.hpp"
#include "generator/technology/paths.hpp"

namespace quatrot {

Clocking clocking_for(const Spec& spec, const Technology& technology) {
  const Timing& timing = technology.timing;
  const Spec core = core_spec(spec);
  Clocking clocking{core.stages, core.registers_inputs(), core.registers_outputs()};
  if (spec.frequency > 0)
    clocking.period = static_cast<int>(technology.megahertz(1) / spec.frequency);
  if (technology.times_ports) clocking.setup = timing.capture + timing.gate;
  if (spec.squarers > 0) {
    // The control's own registers drive it, and ce comes through two gates.
    clocking.arrival = timing.launch;
    clocking.setup = timing.capture;
    clocking.input_strain = spec.reset == Reset::async_low ? 2 : 1;
    clocking.least_period = timing.launch + 2 * timing.gate + timing.enable;
  } else if (spec.interface == Interface::axis) {
    // ce is a gate of the shell, and so is what selects the datapath's inputs, for some 100 pins.
    clocking.arrival = timing.launch + 10 * timing.fan_out + 3 * timing.buffer +
                       (technology.has_luts ? 1 : 2) * timing.gate;
    clocking.least_period = timing.launch + timing.gate + timing.enable;
  } else {
    if (technology.times_ports) clocking.arrival = timing.launch;
    clocking.least_period = clocking.arrival + timing.enable;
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
