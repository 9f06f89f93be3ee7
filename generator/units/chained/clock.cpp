#include "generator/units/chained/clock.hpp"

#include "generator/units/kept_matrix/clock.hpp"

namespace quatrot {

// A kept q is compared before a sample may enter the loop. Otherwise the loop's last clock releases
// the whole matrix unit.
int link_period(const Spec& spec, const Technology& technology, bool keeps_matrix) {
  const Timing& timing = technology.timing;
  if (keeps_matrix) return kept_intake_delays(spec, technology).least_period + timing.gate;
  return timing.launch + 2 * timing.gate + timing.enable;
}

}  // namespace quatrot
