#include "sim/proof/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <optional>

#include "generator/spec/ports.hpp"
#include "sim/proof/format.hpp"
#include "sim/proof/squarers.hpp"
#include "sim/proof/unproved.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::proof {
namespace {

Int shift_up(Int value, int bits) { return -(-value >> bits); }

/// The range of (sign * root^2 + e) / 2^cut, the integer whose low bits are on the output.
Range output_range(const Spec& spec, const Squarer& squarer) {
  const Range scaled =
      Range{squarer.sign, squarer.sign} * squared(range_of(spec, squarer.root)) + squarer.error;
  return {shift_up(scaled.least, squarer.cut), scaled.most >> squarer.cut};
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
  std::vector<std::size_t> squarers;
  bool is_justified = false;  ///< It rises only when some entry overflows.
  std::vector<Quaternion> suspects{};
};

/// One entry, with the squarers' outputs as free integers that are tied only by `facts`.
class EntryProof {
 public:
  EntryProof(const Spec& spec, const Datapath& datapath, int index, const Combination& factors)
      : spec_(spec),
        datapath_(datapath),
        name_(entry_names[index]),
        used_(squarers_behind(datapath, datapath.function.r[index])),
        granularity_(std::max(0, spec.dropped_bits())) {
    const Function& function = datapath.function;
    Binding binding;
    for (std::size_t i = 0; i < q_.size(); ++i) {
      q_[i] = logic_.inputs(spec.width);  // Only a faulty unit has q here, beside the squarers.
      bind_word(binding, function.q[i], q_[i]);
    }
    for (const std::size_t j : used_) {
      const Squarer& squarer = datapath.squarers[j];
      outputs_.push_back(add_term(squarer, factors[j]));
      bind_word(binding, squarer.y, resized(outputs_.back(), squarer.y.size()));
    }
    image_ = rebuild(function.logic, function.logic.cone(function.results()), logic_,
                     [&](Bit input) { return bound_or_fresh(binding, input, logic_); });
    actual_ = image_(function.r[index]);

    const Quadratic polynomial = exact_entry(spec, index);
    excess_ = excess_ + Range{-polynomial.constant, -polynomial.constant};
    add_bounds(logic_, facts_, total_, range_of(spec, polynomial) + excess_);

    Word order = interleaved({q_.begin(), q_.end()});
    const Word terms = interleaved(aligned_);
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
      const auto& needed = alarm.squarers;
      if (!std::includes(used_.begin(), used_.end(), needed.begin(), needed.end())) continue;
      if (auto found =
              diagrams_->find(logic_.both(image_(alarm.bit), invert(due_.overflow)), facts_)) {
        alarm.suspects.push_back(input_in(*found, q_));
      } else {
        alarm.is_justified = true;
        silent = logic_.both(silent, invert(image_(alarm.bit)));
      }
    }
    if (const auto found = diagrams_->find(silent, facts_)) {
      refuse("overflow may stay low when " + name_ + " overflows", *found);
    }
  }

 private:
  /// Returns the squarer's output as a whole integer.
  Word add_term(const Squarer& squarer, int factor) {
    const Range range = output_range(spec_, squarer);
    Word whole = logic_.inputs(std::max(constant(range.least).size(), constant(range.most).size()));
    if (range.least >= 0) whole.back() = low;
    if (range.most < 0) whole.back() = high;
    add_bounds(logic_, facts_, whole, range);
    const Int times = factor * squarer.sign;
    total_ = add_multiple(logic_, total_, times * power_of_two(squarer.cut), whole);
    excess_ = excess_ + Range{times, times} * squarer.error;
    const int place = squarer.cut + (factor == 0 ? 0 : std::countr_zero(unsigned(factor)));
    aligned_.push_back(shifted(whole, place));
    granularity_ = std::min(granularity_, place);
    return whole;
  }

  /// Where the unit differs from total + `addend`, rounded and limited.
  std::optional<Assignment> find_difference(Int addend) {
    due_ = format_entry(spec_, logic_, sum(logic_, total_, constant(addend)));
    for (std::size_t i = 0; i < actual_.size(); ++i) {
      auto found = diagrams_->find(logic_.differ(actual_[i], due_.value[i]), facts_);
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
                (lsb - 1 - excess_.most) >> granularity_};
    if (steps.least > steps.most) {
      throw Unproved(fmt::format("the errors of the squarers behind {} may reach 1 LSB", name_));
    }
    for (;;) {
      const Int middle = (steps.least + steps.most) >> 1;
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
    std::string witness = "for these outputs of the squarers, which no one input need give:";
    for (std::size_t i = 0; i < used_.size(); ++i) {
      witness += fmt::format("\n{} = {}", datapath_.squarers[used_[i]].box.instance,
                             value_in(at, outputs_[i]));
    }
    throw Unproved(reason, witness, {input_in(at, q_)});
  }

  const Spec& spec_;
  const Datapath& datapath_;
  std::string name_;
  Logic logic_;
  std::array<Word, 4> q_;
  std::vector<Word> outputs_;
  Image image_;
  Word actual_;
  std::vector<std::size_t> used_;
  int granularity_;  // The total is a multiple of 2^this, and so is an output LSB.
  Word total_ = constant(0);
  Range excess_;  // Of the total over the exact entry.
  Word facts_;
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
    alarms.push_back({bit, squarers_behind(datapath, {bit})});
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
