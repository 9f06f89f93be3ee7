#include "sim/proof/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <optional>

#include "generator/spec/ports.hpp"
#include "sim/proof/blocks.hpp"
#include "sim/proof/format.hpp"
#include "sim/proof/probes.hpp"
#include "sim/proof/unproved.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::proof {
namespace {

/// The range of (sign * the exact value + e) / 2^shift, the integer whose low bits are on the
/// output.
Range output_range(const Spec& spec, const Block& block) {
  const auto& [sign, shift, error, zeros] = block.accuracy;
  const Range scaled = Range{sign, sign} * range_of(spec, block.exact()) + error;
  return {shift_up(scaled.least, shift), shift_down(scaled.most, shift)};
}

/// How many bits of a word in this range lie below the few that tell roughly where it is.
int fine_bits(const Range& range) {
  constexpr int top_bits = 5;
  return std::max(0, static_cast<int>(constant(range.most - range.least).size()) - top_bits);
}

/// The word itself if it is in the range, and otherwise one that is nearly so. Then most adders
/// that are only as wide as the range needs cannot wrap, which keeps their diagrams small.
Word roughly_within(Logic& logic, Word word, const Range& range) {
  const int fine = fine_bits(range);
  const Word top = shifted(word, -fine);
  const Word least = constant(shift_down(range.least, fine));
  const Word most = constant(shift_down(range.most, fine));
  const Word clamped = choose(logic, is_less(logic, top, least), least,
                              choose(logic, is_less(logic, most, top), most, top));
  std::ranges::copy(resized(clamped, top.size()), word.begin() + fine);
  return word;
}

/// Splits a bit into those of which it is the OR.
Word alternatives_of(const Logic& logic, Bit root) {
  std::set<Bit> seen;
  Word found;
  for (Word waiting = {root}; !waiting.empty();) {
    const Bit bit = waiting.back();
    waiting.pop_back();
    if (!seen.insert(bit).second) continue;
    const Gate& gate = logic.gate(bit);
    if (is_inverted(bit) && gate.kind == Gate::Kind::both) {
      waiting.insert(waiting.end(), {invert(gate.a), invert(gate.b)});
    } else {
      found.push_back(bit);
    }
  }
  return found;
}

/// One of the signals whose OR is the overflow flag. A diagram of the whole flag would be too
/// large.
struct Alarm {
  Bit bit;
  std::vector<std::size_t> blocks;
  bool is_justified = false;  ///< It rises only when some entry overflows.
  std::vector<Quaternion> suspects{};
};

/// One entry, with the blocks' outputs as free integers that are tied only by `facts`.
class EntryProof {
 public:
  EntryProof(const Spec& spec, const Datapath& datapath, int index, const Combination& factors)
      : spec_(spec),
        datapath_(datapath),
        name_(entry_names[index]),
        used_(blocks_behind(datapath, datapath.function.r[index])),
        granularity_(std::max(0, spec.dropped_bits())) {
    const Function& function = datapath.function;
    Binding binding;
    for (std::size_t i = 0; i < q_.size(); ++i) {
      q_[i] = logic_.inputs(spec.width);  // Only a faulty unit has q here, beside the blocks.
      bind_word(binding, function.q[i], q_[i]);
    }
    for (const std::size_t j : used_) {
      const Block& block = datapath.blocks[j];
      bind_word(binding, block.y, resized(add_term(block, factors[j]), block.y.size()));
    }
    image_ = rebuild(function.logic, function.logic.cone(function.results()), logic_,
                     [&](Bit input) { return bound_or_fresh(binding, input, logic_); });
    actual_ = image_(function.r[index]);

    const Quadratic polynomial = exact_entry(spec, index);
    excess_ = excess_ + Range{-polynomial.constant, -polynomial.constant};
    add_bounds(logic_, facts_, total_, range_of(spec, polynomial) + excess_);
    probes_.emplace(logic_, ranges_);

    Word order = interleaved({q_.begin(), q_.end()});
    const Word terms = interleaved(aligned_);
    order.insert(order.end(), tops_.begin(), tops_.end());
    order.insert(order.end(), terms.begin(), terms.end());
    diagrams_.emplace(logic_, order);
  }

  /// Returns the bound.
  Int check_value() {
    if (drops_columns(spec_)) return find_faithful_constant();
    if (const auto found = find_difference(-excess_.least)) refuse(name_ + " is wrong", *found);
    return 0;
  }

  /// Shows that some alarms together rise just when this entry overflows.
  void check_flag(std::vector<Alarm>& alarms) {
    Bit silent = due_.overflow;
    for (Alarm& alarm : alarms) {
      const auto& needed = alarm.blocks;
      if (!std::includes(used_.begin(), used_.end(), needed.begin(), needed.end())) continue;
      if (auto found = find(logic_.both(image_(alarm.bit), invert(due_.overflow)))) {
        alarm.suspects.push_back(input_in(*found, q_));
      } else {
        alarm.is_justified = true;
        silent = logic_.both(silent, invert(image_(alarm.bit)));
      }
    }
    if (const auto found = find(silent)) {
      refuse("overflow may stay low when " + name_ + " overflows", *found);
    }
  }

 private:
  /// To find a case, the diagrams would have to join all the facts, and that makes them large.
  std::optional<Assignment> find(Bit fault) {
    const auto found = probes_->find(fault, facts_);
    return found ? found : diagrams_->find(fault, facts_);
  }

  /// Returns the block's output as a whole integer.
  Word add_term(const Block& block, int factor) {
    const auto& [sign, shift, error, zeros] = block.accuracy;
    const Range range = output_range(spec_, block);
    Word whole = logic_.inputs(std::max(constant(range.least).size(), constant(range.most).size()));
    std::fill_n(whole.begin(), std::min<std::size_t>(zeros, whole.size()), low);
    if (range.least >= 0) whole.back() = low;
    if (range.most < 0) whole.back() = high;
    add_bounds(logic_, facts_, whole, range);
    ranges_.emplace_back(whole, range);
    Word clamped = roughly_within(logic_, whole, range);
    const Int times = factor * sign;
    total_ = add_multiple(logic_, total_, times * power_of_two(shift), clamped);
    excess_ = excess_ + Range{times, times} * error;
    const int place = shift + (factor == 0 ? 0 : std::countr_zero(unsigned(factor)));
    const Word top = interleaved({shifted(whole, -fine_bits(range))});
    tops_.insert(tops_.end(), top.begin(), top.end());
    whole.resize(fine_bits(range));
    aligned_.push_back(shifted(whole, place));
    granularity_ = std::min(granularity_, place + zeros);
    return clamped;
  }

  /// Where the unit differs from total + `addend`, rounded and limited.
  std::optional<Assignment> find_difference(const Int& addend) {
    due_ = format_entry(spec_, logic_, sum(logic_, total_, constant(addend)));
    for (std::size_t i = 0; i < actual_.size(); ++i) {
      auto found = find(logic_.differ(actual_[i], due_.value[i]));
      if (found) return found;
    }
    return std::nullopt;
  }

  // The result is total + addend, rounded down: the exact value plus excess and addend, less up to
  // one LSB less one step. Bisects the addends that keep this within an LSB for the one in use.
  Int find_faithful_constant() {
    const Int lsb = power_of_two(spec_.dropped_bits());
    const Int step = power_of_two(granularity_);
    Range steps{shift_up(1 - step - excess_.least, granularity_),
                shift_down(lsb - 1 - excess_.most, granularity_)};
    if (steps.least > steps.most) {
      throw Unproved(
          fmt::format("the errors of the squares and products behind {} may reach 1 LSB", name_));
    }
    for (;;) {
      const Int middle = shift_down(steps.least + steps.most, 1);
      const Int addend = middle * step;
      const auto found = find_difference(addend);
      if (!found) return std::max(excess_.most + addend, lsb - step - excess_.least - addend);
      if (is_above(*found)) {
        steps.least = middle + 1;
      } else {
        steps.most = middle - 1;
      }
      if (steps.least > steps.most) refuse(name_ + " is not shown to be within 1 LSB", *found);
    }
  }

  /// Whether the unit is one above `due_` rather than one below, as far as two bits tell.
  bool is_above(const Assignment& at) {
    const Word gap = resized(difference(logic_, actual_, due_.value), 2);
    Simulation simulation(logic_, gap);
    for (const Bit input : at) simulation.set({input}, 0, 1);
    simulation.run();
    return simulation.get(gap, 0) > 0;
  }

  [[noreturn]] void refuse(const std::string& reason, const Assignment& at) const {
    std::string witness = "for these squares and products, which no one input need give:";
    for (std::size_t i = 0; i < used_.size(); ++i) {
      witness +=
          fmt::format("\n{} = {}", datapath_.blocks[used_[i]].name, value_in(at, ranges_[i].first));
    }
    throw Unproved(reason, witness, {input_in(at, q_)});
  }

  const Spec& spec_;
  const Datapath& datapath_;
  std::string name_;
  Logic logic_;
  std::array<Word, 4> q_;
  Word tops_;  // Word by word, so that the diagrams need to hold only their running sum.
  Image image_;
  Word actual_;
  std::vector<std::size_t> used_;
  int granularity_;  // The total is a multiple of 2^this, and so is an output LSB.
  Word total_ = constant(0);
  Range excess_;  // Of the total over the exact entry.
  Word facts_;
  std::vector<std::pair<Word, Range>> ranges_;
  std::optional<Probes> probes_;
  std::vector<Word> aligned_;
  Formatted due_;
  std::optional<Diagrams> diagrams_;
};

}  // namespace

Int check_entries(const Spec& spec, const Datapath& datapath,
                  const std::array<Combination, 9>& combinations, bool show_progress) {
  const Function& function = datapath.function;
  std::vector<Alarm> alarms;
  for (const Bit bit : alternatives_of(function.logic, function.overflow)) {
    alarms.push_back({bit, blocks_behind(datapath, {bit})});
  }
  std::optional<Progress> progress;
  if (show_progress) progress.emplace("entries", combinations.size());
  Int bound = 0;
  for (int index = 0; index < 9; ++index) {
    EntryProof entry(spec, datapath, index, combinations[index]);
    bound = std::max(bound, entry.check_value());
    entry.check_flag(alarms);
    if (progress) progress->advance();
  }
  for (const Alarm& alarm : alarms) {
    if (alarm.is_justified) continue;
    throw Unproved("overflow may rise when no entry overflows", {}, alarm.suspects);
  }
  return bound;
}

}  // namespace quatrot::proof
