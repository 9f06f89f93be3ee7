#include "proof/arithmetic/outputs.hpp"

#include <algorithm>
#include <bit>

#include "proof/arithmetic/datapath.hpp"
#include "proof/logic/probes.hpp"
#include "support/progress.hpp"

namespace quatrot::proof {
namespace {

/// Counts the bits of a word in this range below the few that tell roughly where it is.
int fine_bits(const Range& range) {
  constexpr int top_bits = 5;
  return std::max(0, static_cast<int>(constant(range.most - range.least).size()) - top_bits);
}

/// Returns the word if it is in the range, and otherwise one that is nearly so. Then most adders
/// that are only as wide as the range needs cannot wrap, which keeps their diagrams small.
BitVector roughly_within(Logic& logic, BitVector word, const Range& range) {
  const int fine = fine_bits(range);
  const BitVector top = shifted(word, -fine);
  const BitVector least = constant(shift_down(range.least, fine));
  const BitVector most = constant(shift_down(range.most, fine));
  const BitVector clamped = choose(logic, is_less(logic, top, least), least,
                                   choose(logic, is_less(logic, most, top), most, top));
  std::ranges::copy(resized(clamped, top.size()), word.begin() + fine);
  return word;
}

/// One of the signals whose OR is the overflow flag. A diagram of the whole flag would be too
/// large.
struct Alarm {
  Literal bit;
  std::vector<std::size_t> blocks;
  bool is_justified = false;  ///< It rises only when some output overflows.
  std::vector<Codes> suspects{};
};

/// This proves one output, with the blocks' outputs as free integers that are tied only by `facts`.
class OutputProof {
 public:
  OutputProof(const LayerEquations& layer, const Datapath& datapath, std::size_t index,
              const Combination& factors)
      : layer_(layer),
        datapath_(datapath),
        field_(layer.outputs[index]),
        used_(blocks_behind(datapath, datapath.function.outputs[index])),
        granularity_(std::max(0, layer.dropped_bits)) {
    const Function& function = datapath.function;
    Binding binding;
    // Only a faulty unit has its inputs here, beside the blocks.
    for (const BitVector& input : function.inputs)
      bind_word(binding, input, inputs_.emplace_back(logic_.inputs(input.size())));
    for (const std::size_t j : used_) {
      const Block& block = datapath.blocks[j];
      bind_word(binding, block.y, resized(add_term(block, factors[j]), block.y.size()));
    }
    std::vector<BitVector> addends;
    for (const BitVector& addend : datapath.addends)
      bind_word(binding, addend, addends.emplace_back(logic_.inputs(addend.size())));
    image_ = copy_of(function.logic, function.results(), logic_, binding);
    actual_ = image_(function.outputs[index]);

    const Quadratic& polynomial = layer.forms[index];
    excess_ = excess_ + Range{-polynomial.constant, -polynomial.constant};
    add_bounds(logic_, facts_, total_, range_of(layer, polynomial) + excess_);
    if (!addends.empty()) add_addend(std::exchange(addends[index], {}));
    probes_.emplace(logic_, ranges_);
    diagrams_.emplace(
        logic_, joined({interleaved(inputs_), joined(addends), tops_, interleaved(aligned_)}));
  }

  /// Returns the bound that it shows.
  Int check_value() {
    if (layer_.drops_columns()) return find_faithful_constant();
    if (const auto found = find_difference(-excess_.least))
      refuse(field_.name + " is wrong", *found);
    return 0;
  }

  /// Shows that some alarms together rise just when this output overflows.
  void check_flag(std::vector<Alarm>& alarms) {
    Literal silent = due_.overflow;
    for (Alarm& alarm : alarms) {
      const auto& needed = alarm.blocks;
      if (!std::includes(used_.begin(), used_.end(), needed.begin(), needed.end())) continue;
      if (auto found = find(logic_.both(image_(alarm.bit), invert(due_.overflow)))) {
        alarm.suspects.push_back(codes_in(*found, layer_.inputs, inputs_));
      } else {
        alarm.is_justified = true;
        silent = logic_.both(silent, invert(image_(alarm.bit)));
      }
    }
    if (const auto found = find(silent)) {
      refuse("overflow may stay low when " + field_.name + " overflows", *found);
    }
  }

 private:
  /// To find a case, the diagrams would have to join all the facts, and that makes them large.
  std::optional<Assignment> find(Literal fault) {
    const auto found = probes_->find(fault, facts_);
    return found ? found : diagrams_->find(fault, facts_);
  }

  /// Returns the block's output as a whole integer.
  BitVector add_term(const Block& block, int factor) {
    const auto& [sign, shift, error, zeros] = block.accuracy;
    const Range range = output_range(layer_, block);
    BitVector whole =
        logic_.inputs(std::max(constant(range.least).size(), constant(range.most).size()));
    std::fill_n(whole.begin(), std::min<std::size_t>(zeros, whole.size()), low);
    if (range.least >= 0) whole.back() = low;
    if (range.most < 0) whole.back() = high;
    add_bounds(logic_, facts_, whole, range);
    ranges_.emplace_back(whole, range);
    BitVector clamped = roughly_within(logic_, whole, range);
    const Int times = factor * sign;
    total_ = add_multiple(logic_, total_, times * power_of_two(shift), clamped);
    excess_ = excess_ + Range{times, times} * error;
    const int place = shift + (factor == 0 ? 0 : std::countr_zero(unsigned(factor)));
    tops_ = joined({tops_, interleaved({shifted(whole, -fine_bits(range))})});
    whole.resize(fine_bits(range));
    aligned_.push_back(shifted(whole, place));
    granularity_ = std::min(granularity_, place + zeros);
    return clamped;
  }

  void add_addend(const BitVector& word) {
    aligned_.push_back(shifted(word, layer_.dropped_bits));
    total_ = sum(logic_, total_, aligned_.back());
    ranges_.emplace_back(word, range_of(weighted(word)));
  }

  /// Finds where the unit differs from total + `addend`, rounded and limited.
  std::optional<Assignment> find_difference(const Int& addend) {
    due_ = formatted(layer_, field_, logic_, sum(logic_, total_, constant(addend)));
    // A multiplier may take an entry with more sign bits than its format has, or with fewer.
    const std::size_t width = std::max(actual_.size(), due_.value.size());
    const BitVector actual = resized(actual_, width);
    const BitVector due = resized(due_.value, width);
    for (std::size_t i = 0; i < width; ++i) {
      auto found = find(logic_.differ(actual[i], due[i]));
      if (found) return found;
    }
    return std::nullopt;
  }

  // The result is total + addend, rounded down: the exact value plus excess and addend, less up to
  // one LSB less one step. The unit's addend is found by bisection, among those that keep this
  // within an LSB.
  Int find_faithful_constant() {
    const Int lsb = power_of_two(layer_.dropped_bits);
    const Int step = power_of_two(granularity_);
    Range steps{shift_up(1 - step - excess_.least, granularity_),
                shift_down(lsb - 1 - excess_.most, granularity_)};
    if (steps.least > steps.most) {
      throw Unproved(fmt::format("the errors of the squares and products behind {} may reach 1 LSB",
                                 field_.name));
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
      if (steps.least > steps.most)
        refuse(field_.name + " is not shown to be within 1 LSB", *found);
    }
  }

  /// Whether the unit is one above `due_` rather than one below, as far as two bits tell.
  bool is_above(const Assignment& at) {
    const BitVector gap = resized(difference(logic_, actual_, due_.value), 2);
    LogicSimulation simulation(logic_, gap);
    for (const Literal input : at) simulation.set({input}, 0, 1);
    simulation.run();
    return simulation.get(gap, 0) > 0;
  }

  [[noreturn]] void refuse(const std::string& reason, const Assignment& at) const {
    std::string witness = "for these squares and products, which no one input need give:";
    for (std::size_t i = 0; i < used_.size(); ++i) {
      witness +=
          fmt::format("\n{} = {}", datapath_.blocks[used_[i]].name, value_in(at, ranges_[i].first));
    }
    if (ranges_.size() > used_.size())
      witness += fmt::format("\nits component of t = {}", value_in(at, ranges_.back().first));
    throw Unproved(reason, witness, {codes_in(at, layer_.inputs, inputs_)});
  }

  const LayerEquations& layer_;
  const Datapath& datapath_;
  const Field& field_;
  Logic logic_;
  std::vector<BitVector> inputs_;
  BitVector tops_;  // These go word by word, so that the diagrams hold only their running sum.
  Image image_;
  BitVector actual_;
  std::vector<std::size_t> used_;
  int granularity_;  // The total is a multiple of 2^this, and so is an output LSB.
  BitVector total_ = constant(0);
  Range excess_;  // The total exceeds the exact value by this.
  BitVector facts_;
  std::vector<std::pair<BitVector, Range>> ranges_;
  std::optional<Probes> probes_;
  std::vector<BitVector> aligned_;
  Formatted due_;
  std::optional<Diagrams> diagrams_;
};

}  // namespace

Int check_outputs(const LayerEquations& layer, const Datapath& datapath,
                  const std::vector<Combination>& combinations, bool show_progress) {
  const Function& function = datapath.function;
  require_inputs(function.logic, function.results(), sources_of(datapath),
                 "a result depends on more than the inputs of its layer");
  std::vector<Alarm> alarms;
  for (const Literal bit : alternatives_of(function.logic, function.overflow)) {
    alarms.push_back({bit, blocks_behind(datapath, {bit})});
  }
  std::optional<Progress> progress;
  if (show_progress) progress.emplace("sums", combinations.size());
  Int bound = 0;
  for (std::size_t index = 0; index < combinations.size(); ++index) {
    OutputProof output(layer, datapath, index, combinations[index]);
    bound = std::max(bound, output.check_value());
    output.check_flag(alarms);
    if (progress) progress->advance();
  }
  for (const Alarm& alarm : alarms) {
    if (alarm.is_justified) continue;
    throw Unproved("overflow may rise when no result overflows", {}, alarm.suspects);
  }
  return bound;
}

}  // namespace quatrot::proof
