#include "generator/units/pipelined/clock.hpp"

#include "generator/spec/ports.hpp"
#include "generator/spec/structure.hpp"

namespace quatrot {

namespace {

int output_setup(const Technology& technology) {
  return technology.times_ports ? technology.timing.capture + technology.timing.gate : 0;
}

}  // namespace

// A gate of the shell drives ce. Another drives the select of the inputs, whose 100 or so pins need
// three levels of buffers.
Surroundings skid_buffer_delays(const Technology& technology) {
  const Timing& timing = technology.timing;
  const int select = unbuffered_pins * timing.fan_out + 3 * timing.buffer +
                     (technology.has_luts ? 1 : 2) * timing.gate;
  return {timing.launch + select, output_setup(technology), 0,
          timing.launch + timing.gate + timing.enable};
}

// With plain ports, the user's own registers drive the inputs and ce.
Surroundings interface_delays(const Spec& spec, const Technology& technology) {
  if (structure_of(spec).is_bare) {
    Surroundings shell = skid_buffer_delays(technology);
    shell.arrival = technology.timing.launch;
    return shell;
  }
  if (protocol_of(spec).has_ready) return skid_buffer_delays(technology);
  const int arrival = technology.times_ports ? technology.timing.launch : 0;
  return {arrival, output_setup(technology), 0, arrival + technology.timing.enable};
}

}  // namespace quatrot
