#include "proof/units/serial/accumulator.hpp"

#include "proof/logic/diagrams.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {
namespace {

/// Orders the words that are added, behind all other inputs that the `roots` depend on.
BitVector order_for(const Logic& logic, const BitVector& roots,
                    const std::vector<BitVector>& added) {
  const BitVector last = interleaved(added);
  BitVector first = logic.support(roots);
  std::erase_if(first, [&](Literal input) { return overlap({input}, last); });
  return joined({first, last});
}

}  // namespace

Accumulator::Accumulator(const Pins& words, const BitVector& bias)
    : words_(words),
      width_(static_cast<int>(bias.size())),
      bias_(value_in({}, bias)),
      range_{bias_, bias_} {}

/// Returns what the registers hold after a clock that adds this term, modulo the width of `acc`.
BitVector Accumulator::stepped(const SumClock& clock, const Term& term, bool shifts) const {
  const auto top = clock.before.end() - width_;
  BitVector acc(top, clock.before.end());
  if (term.sign != 0) {
    const Literal bit = words_.at(term.multiplier)[term.place];
    const BitVector addend = choose(clock.logic, bit, words_.at(term.factor), constant(0));
    acc = resized(add_multiple(clock.logic, acc, term.sign, addend), width_);
  }
  const BitVector whole = joined({{clock.before.begin(), top}, acc});
  return resized(shifted(whole, shifts ? -1 : 0), whole.size());
}

// The factor is the word that the clock reads whole, and the multiplier's bit is one without which
// nothing is added. These are guesses, and only the last comparison is relied on.
Accumulator::Term Accumulator::proved_term(const SumClock& clock, bool shifts) const {
  const BitVector read = clock.logic.support(joined({clock.before, clock.after}));
  const auto factor = std::ranges::find_if(
      words_, [&](const auto& word) { return std::ranges::includes(read, word.second); });
  std::vector<BitVector> added = {{clock.before.end() - width_, clock.before.end()}};
  if (factor != words_.end()) added.push_back(factor->second);
  Diagrams diagrams(clock.logic, order_for(clock.logic, read, added));
  const auto differs_from = [&](const Term& term) {
    const BitVector due = stepped(clock, term, shifts);
    bdd differs = bddfalse;
    for (std::size_t i = 0; i < due.size(); ++i)
      differs |= diagrams.of(clock.after[i]) ^ diagrams.of(due[i]);
    return differs;
  };
  const bdd adds = differs_from({});
  if (Diagrams::is_empty(adds)) return {};
  for (const auto& [name, word] : words_) {
    for (std::size_t place = 0; factor != words_.end() && place < word.size(); ++place) {
      if (!std::ranges::binary_search(read, word[place])) continue;
      if (!Diagrams::is_empty(adds - diagrams.of(word[place]))) continue;
      for (const int sign : {1, -1}) {
        Term term{sign, factor->first, name, place};
        if (Diagrams::is_empty(differs_from(term))) return term;
      }
    }
  }
  throw Unproved(
      "acc and low do not add or subtract one word times one bit, with or without a shift");
}

void Accumulator::step(const SumClock& clock) {
  const bool shifts = clock.after.front() != clock.before.front();
  if (const Term term = proved_term(clock, shifts); term.sign != 0) {
    weights_[{term.factor, term.multiplier}][term.place] += term.sign * power_of_two(shifts_);
    range_ = range_ + Range{term.sign, term.sign} * range_of(weighted(words_.at(term.factor)));
  }
  if (wrapped(range_.least, width_) != range_.least || wrapped(range_.most, width_) != range_.most)
    throw Unproved(fmt::format("a partial sum may not fit the {} bits of acc", width_));
  if (!shifts) return;
  range_ = {shift_down(range_.least, 1), shift_down(range_.most, 1)};
  if (++shifts_ > std::ssize(clock.before) - width_)
    throw Unproved("a bit of the sum is shifted out of low");
}

bool Accumulator::is_sum_of(const LayerEquations& layer, std::size_t output, int times) const {
  // This has the terms' coefficient of each product of two words, less that of the form.
  std::map<std::set<std::string>, Int> excess;
  for (auto [names, weights] : weights_) {
    const BitSum multiplier = weighted(words_.at(names.second));
    for (std::size_t place = 0; place < multiplier.size(); ++place) {
      if (weights[place] != weights[0] * multiplier[place].second) return false;
    }
    excess[{names.first, names.second}] += times * weights[0];
  }
  const Quadratic& form = layer.forms[output];
  for (std::size_t i = 0; i < layer.inputs.size(); ++i) {
    for (std::size_t j = 0; j < layer.inputs.size(); ++j)
      excess[{layer.inputs[i].name, layer.inputs[j].name}] -= form.weight[i][j];
  }
  return form.constant == 0 &&
         std::ranges::all_of(excess, [](const auto& product) { return product.second == 0; });
}

void Accumulator::check_stored(const SumClock& clock, const LayerEquations& layer,
                               std::size_t output, int times, const Formatted& stored,
                               Literal earlier_overflow) const {
  Logic& logic = clock.logic;
  const Field& field = layer.outputs[output];
  const BitVector total(clock.before.end() - width_ - shifts_, clock.before.end());
  const BitVector exact = add_multiple(logic, constant(-times * bias_), times, total);
  BitVector facts;
  add_bounds(logic, facts, exact, range_of(layer, layer.forms[output]));
  const Formatted due = formatted(layer, field, logic, exact);
  const Literal wrong_value = is_unequal(logic, stored.value, due.value);
  const Literal wrong_flag =
      logic.differ(stored.overflow, logic.either(earlier_overflow, due.overflow));
  Diagrams diagrams(logic, order_for(logic, {wrong_value, wrong_flag}, {total}));
  const auto forbid = [&](Literal fault, const std::string& reason) {
    const auto found = diagrams.find(fault, facts);
    if (!found) return;
    throw Unproved(reason, fmt::format("for this exact sum, which no one input need give:\n{}",
                                       value_in(*found, total) - bias_));
  };
  forbid(wrong_value, field.name + " is not its sum, rounded and limited as specified");
  forbid(wrong_flag, "overflow is wrong after " + field.name);
}

}  // namespace quatrot::proof
