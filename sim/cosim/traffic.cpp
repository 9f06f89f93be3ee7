#include "sim/cosim/traffic.hpp"

#include <array>

#include "generator/spec/kind.hpp"
#include "generator/spec/ports.hpp"

namespace quatrot::cosim {
namespace {

constexpr TrafficPattern first_pattern{0, 128, 128, false};
constexpr TrafficPattern first_reset{256, 128, 128, false};
constexpr std::array<TrafficPattern, 8> patterns = {{
    {0, 256, 256, false},   // Full speed.
    {0, 256, 128, false},   // Stalls.
    {12, 230, 40, false},   // Resets of a full, stalled unit.
    {0, 24, 256, true},     // Lone samples, and a sink that waits.
    {0, 128, 256, false},   // Gaps.
    {0, 160, 160, false},   // Gaps and stalls.
    {0, 200, 8, false},     // Long stalls.
    {32, 230, 200, false},  // Frequent resets.
}};
// After this many rounds of all patterns, full speed lasts longer by this factor.
constexpr std::uint64_t short_rounds = 64;
constexpr int full_speed_factor = 512;
// A slow unit's sample gets about this many chances of a reset, so that most samples finish.
constexpr int paces_of_a_sample = 8;
// These random bits decide the resets and pulses, which all ones rule out.
constexpr std::uint64_t reset_bits = 0x1ff0000ff;

}  // namespace

Traffic::Traffic(const Spec& spec, std::uint64_t seed)
    : random_(seed),
      has_ready_(protocol_of(spec).has_ready),
      least_cycles_(3 * spec.stages + 16 + rates_of(spec).new_q_stall),
      pace_(rates_of(spec).is_slow()
                ? (spec.stages + rates_of(spec).new_q_stall) / paces_of_a_sample
                : 1),
      pattern_(first_pattern) {}

// Resets are rare in the long middle of a sample, and as usual in the few clocks at its end. In
// every second round the source and the sink are slow too, so that gaps and stalls outlast a
// sample.
std::uint64_t Traffic::paced_bits(bool is_handing_over) {
  const bool is_due = random_.below(pace_) == 0;
  const bool is_slow = changes_ / patterns.size() % 2 == 1;
  const std::uint64_t bits = random_();
  if (is_due || !is_slow) last_bits_ = bits;
  return (last_bits_ & ~reset_bits) | (is_due || is_handing_over ? bits & reset_bits : reset_bits);
}

void Traffic::next_pattern() {
  if (changes_++ == 0) {
    pattern_ = first_reset;
    cycles_left_ = 0;
    return;
  }
  const std::uint64_t turn = changes_ - 2;
  pattern_ = patterns.at(turn % patterns.size());
  pattern_.waits_for_valid &= has_ready_;
  cycles_left_ = least_cycles_ + random_.below(least_cycles_);
  if (turn % patterns.size() == 0 && turn / patterns.size() >= short_rounds) {
    cycles_left_ *= full_speed_factor;
  }
}

}  // namespace quatrot::cosim
