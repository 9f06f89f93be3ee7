#include "sim/proof/follower.hpp"

#include "sim/proof/induction.hpp"
#include "sim/proof/pipeline.hpp"
#include "sim/proof/words.hpp"

namespace quatrot::proof {

Follower::Follower(const Spec& spec, Circuit& unit)
    : reset(reset_of(spec, unit)),
      enters(unit.logic.both(unit.input("s_axis_tvalid"), unit.output("s_axis_tready"))),
      leaves(unit.logic.both(unit.output("m_axis_tvalid"), unit.input("m_axis_tready"))),
      unit_(unit),
      counter_bits_(constant(std::max(spec.stages, spec.clocks_per_result()) + 2).size()) {
  Logic& logic = unit.logic;
  count = add_counter();
  const Word staying = difference(logic, count, {leaves, low});
  load(count, sum(logic, staying, constant(0), enters));

  following = add_register(unit);
  const Word ahead = add_counter();
  const Bit is_first = logic.both(following, invert(any_bit(logic, ahead)));
  chosen = logic.both(logic.both(enters, invert(following)), logic.input());
  due = logic.both(is_first, unit.output("m_axis_tvalid"));
  goes_on = logic.both(following, invert(logic.both(is_first, leaves)));
  load({following}, {logic.either(chosen, goes_on)});
  const Word fewer = choose(logic, goes_on, difference(logic, ahead, {leaves, low}), {low});
  load(ahead, choose(logic, chosen, staying, fewer));
}

Word Follower::add_counter() {
  Word counter(counter_bits_);
  for (Bit& bit : counter) bit = add_register(unit_);
  return counter;
}

void Follower::load(const Word& counter, const Word& next) {
  const Word bits = resized(next, counter.size());
  for (std::size_t i = 0; i < counter.size(); ++i) {
    load_register(unit_, counter[i], unit_.logic.both(invert(reset), bits[i]));
  }
}

}  // namespace quatrot::proof
