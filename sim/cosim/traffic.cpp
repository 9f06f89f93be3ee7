#include "sim/cosim/traffic.hpp"

#include <array>

#include "generator/spec/latency.hpp"

namespace quatrot::cosim {
namespace {

constexpr TrafficPattern power_on{0, 128, 128, false};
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

}  // namespace

Traffic::Traffic(const Spec& spec, std::uint64_t seed)
    : random_(seed),
      has_ready_(protocol_of(spec).has_ready),
      least_cycles_(3 * spec.stages + 16 + (spec.keeps_matrix() ? max_matrix_stall : 0)),
      pattern_(power_on) {}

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
