#include "proof/units/rate.hpp"

#include <fmt/format.h>

#include <array>
#include <deque>
#include <set>

#include "generator/spec/ports.hpp"
#include "proof/logic/ternary.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {
namespace {

// A wrong unit may never repeat itself.
constexpr std::size_t max_moments = 1'000'000;

struct Moment {
  BitVector state;
  bool differs = true;  ///< The q on offer is not the kept one.
  std::deque<bool> new_qs{
      true};    ///< Each sample that is on offer or inside has one, the oldest first.
  int gap = 0;  ///< The last result, or else the reset, was so many clocks ago.
  bool had_result = false;

  friend auto operator<=>(const Moment&, const Moment&) = default;
};

}  // namespace

std::string check_rate(const Spec& spec, const Circuit& unit, const Rates& rates, Literal differs,
                       Literal keeps) {
  Logic none;
  Ternary clock(unit, none);
  const Literal reset = unit.input(reset_port(spec));
  const Literal released = spec.reset == Reset::sync ? low : high;
  const int first_wait = 2 * (rates.latency + rates.clocks_per_q());
  std::array longest = {0, 0};
  std::set<Moment> seen;
  for (std::vector<Moment> pending = {{clock.state_after(reset, invert(released))}};
       !pending.empty();) {
    Moment now = std::move(pending.back());
    pending.pop_back();
    if (!seen.insert(now).second) continue;
    if (seen.size() > max_moments)
      throw Unproved("the control does not repeat itself at full speed");
    clock.start(now.state);
    clock.set({reset, unit.input("s_axis_tvalid"), unit.input("m_axis_tready")},
              {released, high, high});
    if (differs != low) clock.set(differs & ~1U, now.differs != is_inverted(differs) ? high : low);
    clock.run();
    const Literal ready = clock(unit.output("s_axis_tready"));
    const Literal valid = clock(unit.output("m_axis_tvalid"));
    if (!is_known({ready, valid, clock(keeps)}))
      throw Unproved("the handshakes depend on the data, or on the state before the reset");

    now.state = clock.next_state();
    const bool is_new = differs != low && now.new_qs.front();
    const int allowed = !now.had_result ? first_wait
                        : is_new        ? rates.clocks_per_q()
                                        : rates.clocks_per_result;
    if (++now.gap > allowed || (valid == high && now.new_qs.size() < 2))
      throw Unproved(fmt::format("a result{} may take more than {} clocks",
                                 is_new ? " with a new q" : "", allowed));
    if (valid == high) {
      if (now.had_result) longest.at(is_new) = std::max(longest.at(is_new), now.gap);
      now.new_qs.pop_front();
      now.gap = 0;
      now.had_result = true;
    }
    now.differs &= clock(keeps) == low;
    if (ready == high) {
      now.new_qs.push_back(true);
      now.differs = true;
      if (differs != low) pending.push_back(now);
      now.new_qs.back() = now.differs = false;
    }
    pending.push_back(std::move(now));
  }
  return fmt::format("at full speed, a result comes every {} clock{}{}", longest[0],
                     longest[0] == 1 ? "" : "s",
                     differs == low ? "" : fmt::format(", or within {} for a new q", longest[1]));
}

}  // namespace quatrot::proof
