#include "sim/proof/format.hpp"

#include "sim/proof/words.hpp"

namespace quatrot::proof {
namespace {

Word rounded(const Spec& spec, Logic& logic, const Word& entry) {
  const int dropped = spec.dropped_bits();
  Word floor = shifted(entry, -dropped);
  if (dropped <= 0) return floor;
  const Bit half = shifted(entry, 1 - dropped).front();
  const Bit below_half = any_bit(logic, resized(entry, dropped - 1));
  Bit up = low;
  if (spec.round == Round::nearest) up = half;
  if (spec.round == Round::even) up = logic.both(half, logic.either(below_half, floor.front()));
  if (spec.round == Round::zero) up = logic.both(entry.back(), logic.either(half, below_half));
  return sum(logic, floor, constant(0), up);
}

}  // namespace

Formatted format_entry(const Spec& spec, Logic& logic, const Word& entry) {
  const int sign_place = spec.out_width - 1;
  const int place = spec.overflow == Overflow::clamp ? spec.out_frac : sign_place;
  const Word least = shifted(constant(-1), place);
  const Word most = sum(logic, shifted(constant(1), place), constant(place == sign_place ? -1 : 0));

  Word value = rounded(spec, logic, entry);
  const Bit too_low = is_less(logic, value, least);
  const Bit too_high = is_less(logic, most, value);
  if (spec.overflow != Overflow::wrap) {
    value = choose(logic, too_low, least, choose(logic, too_high, most, value));
  }
  return {resized(value, spec.out_width), logic.either(too_low, too_high)};
}

}  // namespace quatrot::proof
