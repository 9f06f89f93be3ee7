#include "proof/units/loop/flat_adder.hpp"

#include "proof/logic/diagrams.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {

FlatAdder::FlatAdder(const Circuit& unit, const Fields& inputs)
    : unit_(unit),
      registers_(registers_named(unit, "low")),
      acc_width_(std::ssize(registers_named(unit, "acc"))) {
  for (const std::size_t i : registers_named(unit, "acc")) registers_.push_back(i);
  for (const std::size_t i : registers_) {
    before_.push_back(unit.registers[i].state);
    after_.push_back(unit.registers[i].next);
  }
  cone_ = unit.logic.cone(joined({before_, after_}));
  for (const Field& field : inputs) {
    factors_.push_back(resized(lane_of(unit.inputs.at("s_axis_tdata"), field), field.width));
    for (const auto& [path, word] : register_words(unit)) {
      if (!path.ends_with("." + field.name)) continue;
      BitVector& held = factors_.emplace_back();
      for (const std::size_t i : word) held.push_back(unit.registers[i].state);
    }
  }
}

// The factor is the word that the clock reads whole, and the bit is one without which nothing is
// added. These are guesses, and only the last comparison is relied on.
FlatAdder::Term FlatAdder::proved_term(const Ternary& clock) const {
  Logic logic;
  std::map<Literal, Literal> origins;
  const Image image = rebuild(unit_.logic, cone_, logic, [&](Literal input) {
    if (clock(input) <= high && !overlap({input}, before_)) return clock(input);
    return origins.emplace(logic.input(), input).first->first;
  });
  const BitVector before = image(before_);
  const BitVector after = image(after_);
  const BitVector acc(before.end() - acc_width_, before.end());
  const BitVector read = logic.support(joined({before, after}));
  BitVector others;
  for (const Literal input : read) others.push_back(origins.at(input));
  std::ranges::sort(others);
  const auto factor = std::ranges::find_if(factors_, [&](const BitVector& word) {
    return std::ranges::all_of(
        word, [&](Literal bit) { return std::ranges::binary_search(others, bit); });
  });
  const BitVector x = factor == factors_.end() ? constant(0) : image(*factor);

  const BitVector added = interleaved({acc, x});
  BitVector order = read;
  std::erase_if(order, [&](Literal input) { return overlap({input}, added); });
  Diagrams diagrams(logic, joined({order, added}));
  const bool shifts = after.front() != before.front();
  const auto differs_from = [&](int sign, Literal bit) {
    const BitVector sum =
        resized(add_multiple(logic, acc, sign, choose(logic, bit, x, constant(0))), acc.size());
    const BitVector whole = joined({{before.begin(), before.end() - acc_width_}, sum});
    return diagrams.of(is_unequal(logic, after, shifted(whole, shifts ? -1 : 0)));
  };
  const bdd adds = differs_from(1, low);
  if (Diagrams::is_empty(adds)) return {.shifts = shifts};
  for (const Literal bit : read) {
    if (factor == factors_.end() || !Diagrams::is_empty(adds - diagrams.of(bit))) continue;
    for (const int sign : {1, -1}) {
      if (Diagrams::is_empty(differs_from(sign, bit)))
        return {sign, *factor, origins.at(bit), shifts};
    }
  }
  throw Unproved(
      "acc and low do not add or subtract one word times one bit, with or without a shift");
}

void FlatAdder::step(const Ternary& clock, SumBook& book, BitVector& next_state) const {
  const BitVector before = clock(before_);
  const BitVector acc(before.end() - acc_width_, before.end());
  const BitVector loaded = clock({after_.end() - acc_width_, after_.end()});
  if (!is_known(acc) || !is_known(loaded) || std::ranges::max(loaded) <= high) return;
  const Term term = proved_term(clock);
  BitVector whole(before.begin(), before.end() - acc_width_);
  whole = joined({whole, term.sign == 0
                             ? acc
                             : book.add(acc, clock(term.factor), {{clock(term.bit), term.sign}})});
  whole = resized(shifted(whole, term.shifts ? -1 : 0), before.size());
  for (std::size_t i = 0; i < registers_.size(); ++i) next_state[registers_[i]] = whole[i];
}

}  // namespace quatrot::proof
