#include "generator/units/folded/clock.hpp"

namespace quatrot {

// The control's own registers drive the datapath, and ce comes through two gates.
Surroundings step_control_delays(const Timing& timing, Reset reset) {
  return {timing.launch, timing.capture, reset == Reset::async_low ? 2 : 1,
          timing.launch + 2 * timing.gate + timing.enable};
}

}  // namespace quatrot
