#include "proof/units/folded/rounds.hpp"

#include "proof/logic/words.hpp"
#include "proof/units/folded/trace.hpp"
#include "proof/units/scoreboard.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {
namespace {

class RoundsMonitor {
 public:
  RoundsMonitor(const Spec& spec, Circuit& unit)
      : spec_(spec),
        unit_(unit),
        logic_(unit.logic),
        sample_(spec, unit),
        ready_(unit.output("s_axis_tready")),
        valid_(unit.output("m_axis_tvalid")) {}

  void check(const SymbolicTrace& trace) {
    watch_handshake();
    rules_.insert(rules_.end(), sample_.rules.begin(), sample_.rules.end());
    watch_data(trace);
    check_rules(unit_, sample_.reset, high, rules_);
  }

 private:
  void forbid(const char* failure, const BitVector& conditions) {
    Literal all = high;
    for (const Literal condition : conditions) all = logic_.both(all, condition);
    rules_.push_back({failure, all});
  }

  void watch_handshake() {
    const Literal was_reset = add_delay_line(unit_, sample_.reset, 1, high).back();
    forbid("s_axis_tready or m_axis_tvalid is high in reset",
           {logic_.either(was_reset, sample_.cleared), logic_.either(ready_, valid_)});

    // This counts the slots since s_axis_tready was high, or else since the reset.
    const BitVector wait = sample_.add_counter();
    const BitVector waited = sample_.plus(wait, was_reset);
    sample_.load(wait, sample_.plus(choose(logic_, ready_, {low}, waited), sample_.flows));
    forbid("s_axis_tready is low for more than a round",
           {sample_.is_at(waited, spec_.clocks_per_result()), invert(ready_),
            invert(sample_.cleared)});
  }

  // If a sample both moves and stays, either age is true of it.
  void watch_data(const SymbolicTrace& trace) {
    const BitVector age = sample_.add_counter();
    Literal moves = low;
    Literal stays = low;
    for (int k = 0; k <= spec_.stages; ++k) {
      if (k < spec_.stages)
        moves = logic_.either(moves, logic_.both(sample_.is_at(age, k), trace.moves[k]));
      if (k > 0) stays = logic_.either(stays, logic_.both(sample_.is_at(age, k), trace.stays[k]));
    }
    const Literal is_inside = logic_.either(sample_.chosen, sample_.goes_on);
    sample_.load(age, choose(logic_, is_inside, sample_.plus(age, moves), {low}));
    forbid("a stall or another sample may touch a sample's registers",
           {is_inside, invert(sample_.reset), invert(moves), invert(stays)});
    const Literal is_shown = logic_.both(sample_.is_at(age, spec_.stages), trace.moves.back());
    forbid("m_axis_tvalid is high while the outputs may not hold the result",
           {sample_.due, invert(is_shown)});
  }

  const Spec& spec_;
  Circuit& unit_;
  Logic& logic_;
  Scoreboard sample_;
  Literal ready_;
  Literal valid_;
  std::vector<Rule> rules_;
};

}  // namespace

void check_rounds(const Spec& spec, Circuit unit, const SymbolicTrace& trace) {
  allow_reset_pulses(spec, unit);
  RoundsMonitor(spec, unit).check(trace);
}

}  // namespace quatrot::proof
