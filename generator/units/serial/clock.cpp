#include "generator/units/serial/clock.hpp"

#include <algorithm>
#include <bit>

#include "generator/technology/delay.hpp"

namespace quatrot {

// The longest path picks one bit of a second factor, and gates a first factor with it into the
// adder. The divider's adder is twice as wide, but has only one gate ahead of it.
int serial_period(const Spec& spec, const Technology& technology) {
  const Timing& timing = technology.timing;
  const int factor = std::max(spec.width, spec.vector_width);
  const auto bits =
      static_cast<unsigned>(spec.rotates() ? std::max(spec.width, spec.out_width) : spec.width);
  const int selects = static_cast<int>(std::bit_width(4 * bits - 1)) + int{spec.rotates()};
  const int fan_out = unbuffered_pins * timing.fan_out + 2 * timing.buffer;
  const int gates = technology.has_luts ? 3 + selects / 2 : 5 + 2 * selects;
  int longest = gates * timing.gate + 2 * fan_out + plus_delay(technology, factor + 3, 3).in;
  if (spec.input == Input::normalize) {
    longest = std::max(
        longest, 2 * timing.gate + fan_out + plus_delay(technology, 2 * spec.width + 2, 2).in);
  }
  return timing.launch + longest + timing.capture;
}

}  // namespace quatrot
