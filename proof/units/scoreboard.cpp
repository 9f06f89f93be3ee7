#include "proof/units/scoreboard.hpp"

#include "proof/logic/words.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {

Scoreboard::Scoreboard(const Spec& spec, Circuit& unit, std::optional<Literal> admits)
    : reset(reset_of(spec, unit)),
      cleared(spec.reset == Reset::async_low ? reset : low),
      enters(unit.logic.both(unit.input("s_axis_tvalid"), unit.output("s_axis_tready"))),
      flows(unit.logic.either(unit.input("m_axis_tready"), invert(unit.output("m_axis_tvalid")))),
      unit_(unit),
      counter_bits_(constant(std::max(spec.stages, spec.clocks_per_result()) + 2).size()) {
  Logic& logic = unit.logic;
  const Literal was_stalled = add_register(unit);
  const Literal is_watching = add_register(unit);
  const Literal has_sample = add_register(unit);
  const BitVector slots = add_counter();  // It counts from the slot that is watched.
  const Literal starts = logic.both(invert(logic.either(is_watching, was_stalled)), logic.input());
  const Literal watches = logic.either(starts, is_watching);
  const Literal is_time = is_at(slots, spec.stages);
  const Literal watches_on = logic.both(watches, invert(logic.both(is_time, flows)));
  chosen = logic.both(admits.value_or(enters), logic.both(watches, is_at(slots, 0)));
  goes_on = logic.both(has_sample, watches_on);
  load({was_stalled}, {invert(flows)});
  load({is_watching}, {watches_on});
  load({has_sample}, {logic.either(chosen, goes_on)});
  load(slots, choose(logic, watches_on, plus(slots, flows), {low}));

  const BitVector first_slots = add_counter();
  const Literal is_too_soon = invert(is_at(first_slots, spec.stages));
  load(first_slots, plus(first_slots, logic.both(is_too_soon, flows)));

  const Literal valid = unit.output("m_axis_tvalid");
  due = logic.both(logic.both(is_time, has_sample), invert(cleared));
  const char* const unasked = "a result is early, repeated or made from no sample";
  rules = {{"two samples enter while one result waits", logic.both(chosen, has_sample)},
           {"a result is late, dropped or withdrawn", logic.both(due, invert(valid))},
           {unasked, logic.both(valid, is_too_soon)},
           {unasked, logic.both(valid, logic.both(is_time, invert(has_sample)))}};
}

Literal Scoreboard::is_at(const BitVector& counter, int value) {
  return invert(is_unequal(unit_.logic, counter, constant(value)));
}

BitVector Scoreboard::plus(const BitVector& counter, Literal step) {
  return sum(unit_.logic, counter, constant(0), step);
}

BitVector Scoreboard::add_counter(int most) {
  BitVector counter(std::max(counter_bits_, constant(most).size()));
  for (Literal& bit : counter) bit = add_register(unit_);
  return counter;
}

void Scoreboard::load(const BitVector& counter, const BitVector& next) {
  const BitVector bits = resized(next, counter.size());
  for (std::size_t i = 0; i < counter.size(); ++i) {
    load_register(unit_, counter[i], unit_.logic.both(invert(reset), bits[i]));
  }
}

}  // namespace quatrot::proof
