#include "proof/units/loop/sums.hpp"

#include <fmt/format.h>

#include <set>

#include "proof/logic/diagrams.hpp"
#include "proof/logic/ternary.hpp"
#include "proof/logic/unproved.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::proof {
namespace {

// This keeps every weight within an `Int`.
constexpr int max_shift = 2 * max_width + 2;

/// The key is a pair of nodes, with 0 for none. The nodes count as independent, which loses no
/// soundness.
using Terms = std::map<std::pair<Literal, Literal>, Int>;

/// Writes the sum with no inverted bit. Its constant is the weight of `low`.
std::map<Literal, Int> by_node(const BitSum& sum) {
  std::map<Literal, Int> weights;
  for (const auto& [bit, weight] : sum) {
    if (is_inverted(bit)) weights[low] += weight;
    if (node_of(bit) != 0) weights[bit & ~1U] += is_inverted(bit) ? -weight : weight;
  }
  std::erase_if(weights, [](const auto& term) { return term.second == 0; });
  return weights;
}

void add_product(Terms& terms, const Int& factor, const BitSum& a, const BitSum& b) {
  const auto second = by_node(b);
  for (const auto& [x, x_weight] : by_node(a)) {
    for (const auto& [y, y_weight] : second)
      terms[std::minmax(x, y)] += factor * x_weight * y_weight;
  }
}

// Each node stands for a random number of 32 bits.
Int fingerprint_of(const BitSum& sum) {
  Int value = 0;
  for (const auto& [node, weight] : by_node(sum))
    value += weight * (node == low ? 1 : Random(node)() >> 32);
  return value;
}

// Finds a value of `total` that makes `fault` and all the `facts` high. Samples come first, because
// a word that is a shifted copy of the right one would have a huge diagram.
std::optional<Int> find_sum(const Logic& logic, const BitVector& total, Literal fault,
                            const BitVector& facts) {
  const BitVector conditions = joined({facts, {fault}});
  LogicSimulation simulation(logic, conditions);
  Random random(1);
  for (std::size_t bit = 0; bit < total.size(); ++bit) {
    // Each lane has a smaller value than the one before, so that many are within the bounds.
    const std::size_t lanes = 4 * (total.size() - bit);
    const std::uint64_t noise = random();
    simulation.set_lanes(total[bit],
                         lanes < LogicSimulation::lanes ? noise % (1ULL << lanes) : noise);
  }
  simulation.run();
  for (int lane = 0; lane < LogicSimulation::lanes; ++lane) {
    if (simulation.get(conditions, lane) == -1) return simulation.get(total, lane);
  }
  const auto found = Diagrams(logic, interleaved({total})).find(fault, facts);
  return found ? std::optional(value_in(*found, total)) : std::nullopt;
}

}  // namespace

SumBook::SumBook(Logic& symbols, std::vector<LayerEquations> layers, const Pins& inputs)
    : divisions(symbols, layers.front().outputs[0].frac + 2),
      symbols_(symbols),
      layers_(std::move(layers)),
      norm_layer_(layers_.front()) {
  norm_layer_.forms = {{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}};
  for (const auto& [name, word] : inputs) name_word(name, word);
  for (LayerEquations& layer : layers_) {
    // A loop keeps every column, and so rounds to nearest.
    if (layer.round == Round::faithful) layer.round = Round::nearest;
    for (std::size_t output = 0; output < layer.outputs.size(); ++output)
      results_.push_back({&layer, output});
  }
}

std::optional<SumBook::Sum> SumBook::continued(const BitVector& addend) const {
  const auto place = places_.find(addend[0]);
  if (place == places_.end()) {
    auto weights = by_node(weighted(addend));
    const Int bias = weights[low];
    weights.erase(low);
    const BitSum start(weights.begin(), weights.end());
    return Sum{.bias = bias,
               .start = start,
               .range = Range{bias, bias} + range_of(start),
               .fingerprint = fingerprint_of(start)};
  }
  const auto [index, shift] = place->second;
  const Sum& parent = sums_[index];
  const BitVector top = shifted(parent.bits, -shift);
  if (top.size() > addend.size() || resized(top, addend.size()) != addend || shift > max_shift)
    return std::nullopt;
  return Sum{.parent = index,
             .bias = parent.bias,
             .shift = shift,
             .bits = {parent.bits.begin(), parent.bits.begin() + shift},
             .range = parent.range,
             .fingerprint = parent.fingerprint};
}

BitVector SumBook::add(const BitVector& addend, const BitVector& x, const BitSum& digit) {
  BitVector lost(addend.size(), unknown);
  const auto is_unknown = [](const auto& term) { return term.first == unknown; };
  if (!is_known(addend) || std::ranges::any_of(digit, is_unknown)) return lost;
  if (by_node(digit).empty()) return addend;
  if (!is_known(x)) return lost;
  const auto [known, is_new] = added_.try_emplace({addend, x, digit}, lost);
  std::optional<Sum> sum = is_new ? continued(addend) : std::nullopt;
  if (!sum) return known->second;

  const Int weight = power_of_two(sum->shift);
  sum->x = x;
  sum->digit = digit;
  sum->range = sum->range + Range{weight, weight} * range_of(weighted(x)) * range_of(digit);
  const int top = sum->shift + static_cast<int>(addend.size());
  if (wrapped(sum->range.least, top) != sum->range.least ||
      wrapped(sum->range.most, top) != sum->range.most) {
    doubt_ = fmt::format(". A partial sum may not fit its {} bits", addend.size());
    return lost;
  }
  sum->fingerprint += weight * fingerprint_of(weighted(x)) * fingerprint_of(digit);
  known->second = symbols_.inputs(addend.size());
  for (const Literal bit : known->second) {
    places_[bit] = {sums_.size(), static_cast<int>(sum->bits.size())};
    sum->bits.push_back(bit);
  }
  look_for_result(sums_.emplace_back(std::move(*sum)));
  return known->second;
}

// A form may be twice its sum, or more if the lowest digits of its factors are always zero. The
// fingerprints only pick the sums that are worth comparing term by term.
std::optional<Int> SumBook::multiple_of(const Sum& sum, const Result& result) const {
  const LayerEquations& layer = *result.layer;
  std::vector<std::tuple<int, std::string, std::string>> products;
  Int fingerprint = 0;
  for (std::size_t i = 0; i < layer.inputs.size(); ++i) {
    for (std::size_t j = 0; j < layer.inputs.size(); ++j) {
      const int weight = layer.forms[result.output].weight[i][j];
      if (weight == 0) continue;
      const auto& [_, a, b] =
          products.emplace_back(weight, layer.inputs[i].name, layer.inputs[j].name);
      if (!words_.contains(a) || !words_.contains(b)) return std::nullopt;
      fingerprint += weight * fingerprints_.at(a) * fingerprints_.at(b);
    }
  }
  BitSum addend;
  if (!layer.addends.empty())
    addend = weighted(shifted(words_.at(layer.addends[result.output].name), layer.dropped_bits));
  fingerprint += fingerprint_of(addend);
  if (sum.fingerprint == 0 || fingerprint == 0) return std::nullopt;
  const int shift =
      static_cast<int>(msb(abs(fingerprint))) - static_cast<int>(msb(abs(sum.fingerprint)));
  if (shift < 0 || shift > max_shift || sum.fingerprint * power_of_two(shift) != fingerprint)
    return std::nullopt;

  Terms excess;
  for (const auto& [weight, a, b] : products)
    add_product(excess, -weight, weighted(words_.at(a)), weighted(words_.at(b)));
  for (const Sum* part = &sum; part != nullptr;
       part = part->parent ? &sums_[*part->parent] : nullptr) {
    add_product(excess, power_of_two(shift + part->shift), weighted(part->x), part->digit);
    add_product(excess, power_of_two(shift), part->start, {{high, 1}});
  }
  add_product(excess, -1, addend, {{high, 1}});
  const bool are_equal =
      std::ranges::all_of(excess, [](const auto& term) { return term.second == 0; });
  return are_equal ? std::optional(power_of_two(shift)) : std::nullopt;
}

void SumBook::look_for_result(const Sum& sum) {
  const auto is_found = [&](Result& result) {
    const Int times = multiple_of(sum, result).value_or(0);
    const Int rest = result.layer->forms[result.output].constant - times * sum.bias;
    if (times != 0) result.exact = add_multiple(symbols_, constant(rest), times, sum.bits);
    return times != 0;
  };
  if (norm_layer_.divides) is_found(norm_);
  for (Result& result : results_) {
    if (!is_found(result) || result.layer->divides) continue;
    result.total = sum.bits;
    result.due = formatted(*result.layer, result.field(), symbols_, result.exact);
    result.facts.clear();
    add_bounds(symbols_, result.facts, result.exact, range_of_output(*result.layer, result.output));
  }
}

BitVector SumBook::divisor() const {
  return resized(norm_.exact, 2 * static_cast<std::size_t>(norm_layer_.inputs[0].width) + 1);
}

// An entry is at most |q|^2 in size, so the lemma holds, and rounding Q errs by half an LSB at
// most. If q is zero, so is every remainder.
void SumBook::look_for_quotient(Result& result) {
  if (result.exact.empty() || norm_.exact.empty() ||
      norm_of(result.layer->forms[result.output]) > 1)
    return;
  const BitVector norm = divisor();
  const auto signs = divisions.signs(resized(result.exact, norm.size() + 1), norm);
  if (!signs) return;
  const Literal has_length = any_bit(symbols_, norm);
  const bool is_diagonal = result.output % 4 == 0;
  LayerEquations halving = *result.layer;
  halving.dropped_bits = 1;
  result.exact = choose(symbols_, has_length, quotient_of(*signs),
                        constant(is_diagonal ? power_of_two(result.field().frac + 1) : 0));
  result.due = formatted(halving, result.field(), symbols_, result.exact);
  result.total = symbols_.support(joined({*signs, norm}));
  result.facts = {symbols_.either(has_length, invert(any_bit(symbols_, *signs)))};
}

bool SumBook::is_formatted(Result& result, const BitVector& word) {
  if (result.layer->divides && result.total.empty()) look_for_quotient(result);
  if (result.total.empty() || !is_known(word)) return false;
  const auto [known, is_new] = compared_.try_emplace({result.field().name, word}, false);
  if (!is_new || !std::ranges::includes(result.total, symbols_.support(word))) return known->second;
  const auto wrong =
      find_sum(symbols_, result.total, is_unequal(symbols_, word, result.due.value), result.facts);
  if (wrong) {
    LogicSimulation simulation(symbols_, result.exact);
    simulation.set(result.total, 0, *wrong);
    simulation.run();
    result.witness =
        fmt::format("for {}, which no one input need give:\n{}",
                    result.layer->divides ? "this quotient in half LSBs" : "this exact sum",
                    simulation.get(result.exact, 0) / (result.field().name[0] == 'y' ? 2 : 1));
  }
  return known->second = !wrong;
}

void SumBook::note_register(const BitVector& word) {
  if (layers_.size() < 2 || std::ssize(word) != results_.front().field().width) return;
  for (Result& result : results_) {
    if (result.layer != &layers_.front() || compared_.contains({result.field().name, word}))
      continue;
    if (is_formatted(result, word)) name_word(result.field().name, word);
  }
}

void SumBook::name_word(const std::string& name, const BitVector& word) {
  words_[name] = word;
  fingerprints_[name] = fingerprint_of(weighted(word));
}

// The first result that is missing is the nearest to the fault.
void SumBook::require_sums_up_to(const Result& last) const {
  for (const Result& result : results_) {
    const std::string& name = result.field().name;
    if (result.total.empty() && !result.exact.empty())
      throw Unproved(fmt::format("{} is not divided by |q|^2, one step after another", name));
    if (result.total.empty()) throw Unproved("the terms of no sum add up to " + name + doubt_);
    if (&result == &last) return;
    if (result.layer != last.layer && !words_.contains(name))
      throw Unproved("no register takes " + name + " as its sum, rounded and limited as specified",
                     result.witness);
  }
}

void SumBook::check_output(const Field& field, const BitVector& word) {
  Result& result = *std::ranges::find(results_, field.name,
                                      [](const Result& each) { return each.field().name; });
  result.witness.clear();
  if (is_formatted(result, word)) return;
  require_sums_up_to(result);
  if (result.witness.empty())
    throw Unproved(field.name + " may be wrong, or may change, while m_axis_tvalid is high");
  throw Unproved(field.name + " is not its sum, rounded and limited as specified", result.witness);
}

void SumBook::check_overflow(Literal flag, Literal earlier) {
  if (flag == unknown)
    throw Unproved("overflow may be wrong, or may change, while m_axis_tvalid is high");
  if (!compared_.try_emplace({"overflow", {flag}}, true).second) return;
  require_sums_up_to(results_.back());
  Literal due = earlier;
  BitVector facts;
  BitVector order;
  for (const Result& result : results_) {
    due = symbols_.either(due, result.due.overflow);
    facts = joined({facts, result.facts});
    order = joined({order, interleaved({result.total})});
  }
  const Literal is_wrong = symbols_.differ(flag, due);
  order = joined({order, symbols_.support({is_wrong})});
  std::set<Literal> placed;
  std::erase_if(order, [&](Literal input) { return !placed.insert(input).second; });
  const char* const complaint = "overflow is not high just when a result overflows";
  // A flag that reads any other sum is wrong, and its diagram could be large.
  std::size_t expected = earlier == low ? 0 : 1;
  for (const Result& result : results_) expected += result.total.size();
  if (order.size() > expected || Diagrams(symbols_, order).find(is_wrong, facts))
    throw Unproved(complaint);
}

void SumBook::check_invalid(Literal flag) {
  if (flag != unknown && !compared_.try_emplace({"invalid", {flag}}, true).second) return;
  const BitVector norm = symbols_.support(divisor());
  if (flag == unknown || !std::ranges::includes(norm, symbols_.support({flag})) ||
      Diagrams(symbols_, norm)
          .find(symbols_.differ(flag, invert(any_bit(symbols_, divisor()))), {}))
    throw Unproved("invalid is not high just when q is zero");
}

}  // namespace quatrot::proof
