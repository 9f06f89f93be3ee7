#include "sim/cosim/traffic.hpp"

#include <array>

namespace quatrot::cosim {
namespace {

constexpr Weather power_on{0, 128, 128, false};
constexpr Weather first_reset{256, 128, 128, false};
constexpr std::array<Weather, 8> seasons = {{
    {0, 256, 256, false},   // Flat out.
    {0, 256, 128, false},   // Stalls.
    {12, 230, 40, false},   // Resets of a full, stalled unit.
    {0, 24, 256, true},     // Lone samples, and a sink that waits.
    {0, 128, 256, false},   // Gaps.
    {0, 160, 160, false},   // Gaps and stalls.
    {0, 200, 8, false},     // Long stalls.
    {32, 230, 200, false},  // Frequent resets.
}};
constexpr std::uint64_t rough_years = 64;
constexpr int long_summer = 512;

}  // namespace

Traffic::Traffic(const Spec& spec, std::uint64_t seed)
    : random_(seed),
      streams_(spec.interface == Interface::axis),
      spell_(3 * spec.stages + 16),
      weather_(power_on) {}

void Traffic::change_weather() {
  if (changes_++ == 0) {
    weather_ = first_reset;
    cycles_left_ = 0;
    return;
  }
  const std::uint64_t season = changes_ - 2;
  weather_ = seasons.at(season % seasons.size());
  weather_.waits_for_valid &= streams_;
  cycles_left_ = spell_ + random_.below(spell_);
  if (season % seasons.size() == 0 && season / seasons.size() >= rough_years) {
    cycles_left_ *= long_summer;
  }
}

}  // namespace quatrot::cosim
