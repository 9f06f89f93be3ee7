#include "generator/units/kept_matrix/clock.hpp"

#include <algorithm>
#include <bit>

#include "generator/units/pipelined/clock.hpp"

namespace quatrot {

// Ahead of the skid buffer's control, all bits of q are compared with the kept ones.
Surroundings kept_intake_delays(const Spec& spec, const Technology& technology) {
  const Timing& timing = technology.timing;
  const int compare = timing.gate / 2 + timing.and_or * std::bit_width(4U * spec.width - 1);
  Surroundings shell = skid_buffer_delays(technology);
  shell.least_period =
      std::max(shell.least_period, timing.launch + compare + 2 * timing.gate + timing.capture);
  return shell;
}

}  // namespace quatrot
