// Any one sample may be the one that is watched. Its bits are symbols, and those of all other
// samples are unknown. The walk finds what the registers are sure to hold in each state of the
// handshakes.
#include "proof/units/loop/walk.hpp"

#include <bit>
#include <deque>

#include "generator/spec/ports.hpp"
#include "proof/logic/ternary.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/units/loop/flat_adder.hpp"
#include "proof/units/loop/sums.hpp"
#include "proof/verilog/ports.hpp"
#include "sim/model/loop_state.hpp"

namespace quatrot::proof {
namespace {

enum class Offer : std::uint8_t { none, other, watched };

struct Phase {
  model::LoopState loop{};
  Offer standing = Offer::none;  ///< The source must go on offering this.
  std::optional<int> ahead{};    ///< The watched sample is inside, behind so many others.

  friend auto operator<=>(const Phase&, const Phase&) = default;
};

std::vector<LayerEquations> layers_of(const Spec& spec, LoopJob job) {
  std::vector<LayerEquations> layers;
  if (job != LoopJob::dots) layers.push_back(matrix_layer(spec));
  if (job != LoopJob::matrix) layers.push_back(dot_layer(spec));
  return layers;
}

class Walk {
 public:
  Walk(const Spec& spec, const kind::Loop& loop, const LoopCircuit& unit)
      : spec_(spec),
        loop_(loop),
        unit_(unit.circuit),
        multipliers_(unit.multipliers),
        dividers_(unit.dividers) {
    if (multipliers_.empty() && spec.serial) flat_adder_.emplace(unit_, signature_.inputs);
    if (multipliers_.empty() && !flat_adder_)
      throw Unproved(
          "the loop has no instance of its module that ends in _multiply_add, and the proof finds "
          "it by name");
    for (const MultiplyAdd& words : multipliers_)
      operand_cones_.push_back(unit_.logic.cone(words.operands()));
    BitVector divided;
    for (const DivideStep& words : dividers_)
      divided = joined({divided, words.remainder, words.divisor});
    division_cone_ = unit_.logic.cone(divided);
  }

  /// Ends when each clock from each phase leads to registers that its next phase allows.
  std::size_t run() {
    check_paths();
    const BitVector after_reset = clock_.state_after(reset_, invert(released_));
    if (spec_.reset == Reset::async_low) check_handshake({}, false, "in reset");
    reach({}, after_reset);
    for (; !pending_.empty(); pending_.pop_front()) {
      const Phase phase = pending_.front();
      const BitVector state = known_.at(phase);
      for (const Offer offer : {Offer::none, Offer::other, Offer::watched}) {
        const bool is_free =
            phase.standing == Offer::none && (offer != Offer::watched || !phase.ahead);
        if (!is_free && (phase.standing == Offer::none || offer != phase.standing)) continue;
        for (const bool is_taken : {false, true}) step(phase, state, offer, is_taken);
      }
    }
    return known_.size();
  }

 private:
  Pins sample_symbols() {
    Pins words;
    for (const Field& field : signature_.inputs) {
      words[field.name] = symbols_.inputs(field.width);
      sample_pins_ = joined(
          {sample_pins_, resized(lane_of(unit_.inputs.at("s_axis_tdata"), field), field.width)});
      sample_ = joined({sample_, words[field.name]});
    }
    sample_pins_ = joined({sample_pins_, bits_of(unit_.inputs, {"s_axis_tlast", "s_axis_tuser"})});
    side_ = symbols_.inputs(sample_pins_.size() - sample_.size());
    sample_ = joined({sample_, side_});
    if (loop_.job == LoopJob::dots) {
      sample_pins_.push_back(unit_.input("matrix_overflow"));
      matrix_overflow_ = sample_.emplace_back(symbols_.input());
    }
    return words;
  }

  // With these, the clock in which a reset begins is like any other, even if the source gives up.
  void check_paths() const {
    const BitVector source = joined({sample_pins_, {unit_.input("s_axis_tvalid")}});
    if (overlap(unit_.logic.support(bits_of(unit_.outputs)), source))
      throw Unproved(
          "s_axis_tready, m_axis_tvalid or a result depends on the source without a register "
          "between them, and the source may drop its sample for a reset");
    if (spec_.reset == Reset::sync &&
        overlap(unit_.logic.support(bits_of(unit_.outputs)), {reset_}))
      throw Unproved("an output depends on rst without a register between them");
  }

  /// A phase keeps only what is known on every way to it.
  void reach(const Phase& phase, const BitVector& state) {
    auto [place, has_changed] = known_.try_emplace(phase, state);
    for (std::size_t i = 0; i < state.size(); ++i) {
      if (place->second[i] == state[i] || place->second[i] == unknown) continue;
      place->second[i] = unknown;
      has_changed = true;
    }
    if (has_changed) pending_.push_back(phase);
  }

  void check_handshake(const model::LoopState& state, bool is_taken,
                       const std::string& when) const {
    for (const auto& [port, is_high] : {std::pair{"m_axis_tvalid", state.is_valid},
                                        {"s_axis_tready", state.is_ready(loop_, is_taken)}}) {
      if (clock_(unit_.output(port)) == (is_high ? high : low)) continue;
      throw Unproved(fmt::format("{} may be {} {}", port, is_high ? "low" : "high", when));
    }
  }

  void check_result() {
    for (const Field& field : signature_.outputs) {
      const BitVector lane = clock_(lane_of(unit_.outputs.at("m_axis_tdata"), field));
      book_.check_output(field, resized(lane, field.width));
      if (lane != resized(resized(lane, field.width), lane.size()))
        throw Unproved(field.name + " is not sign-extended to its lane");
    }
    if (clock_(bits_of(unit_.outputs, {"m_axis_tlast", "m_axis_tuser"})) != side_)
      throw Unproved("tlast or tuser may be wrong, or may change, while m_axis_tvalid is high");
    if (spec_.has_overflow())
      book_.check_overflow(clock_(unit_.output("overflow")), matrix_overflow_);
    if (unit_.outputs.contains("invalid")) book_.check_invalid(clock_(unit_.output("invalid")));
  }

  BitVector state_after(const BitVector& state, Offer offer, bool is_taken) {
    clock_.start(state);
    clock_.set({reset_, unit_.input("s_axis_tvalid"), unit_.input("m_axis_tready")},
               {released_, offer == Offer::none ? low : high, is_taken ? high : low});
    if (offer == Offer::watched) clock_.set(sample_pins_, sample_);
    for (std::size_t i = 0; i < multipliers_.size(); ++i) {
      const MultiplyAdd& words = multipliers_[i];
      clock_.run(operand_cones_[i]);
      BitSum digit = weighted(clock_(words.y));
      digit.emplace_back(clock_(words.y_carry), 1);
      const Literal negate = clock_(words.negate);
      if (negate > high) continue;
      for (auto& term : digit) term.second *= negate == high ? -1 : 1;
      clock_.set(words.sum, book_.add(clock_(words.addend), clock_(words.x), digit));
    }
    clock_.run(division_cone_);
    for (const DivideStep& words : dividers_)
      clock_.set(words.next, book_.divisions.step(clock_(words.remainder), clock_(words.divisor)));
    clock_.run();
    BitVector next = clock_.next_state();
    if (flat_adder_) flat_adder_->step(clock_, book_, next);
    for (const auto& [name, registers] : register_words_) {
      BitVector word;
      for (const std::size_t i : registers) word.push_back(next[i]);
      if (is_known(word)) book_.note_register(word);
    }
    return next;
  }

  void step(const Phase& phase, const BitVector& state, Offer offer, bool is_taken) {
    const model::LoopState& now = phase.loop;
    const BitVector next_state = state_after(state, offer, is_taken);
    check_handshake(
        now, is_taken,
        now.is_valid ? "while a result waits" : fmt::format("in clock {} of the loop", now.step));
    if (now.is_valid && phase.ahead == 0) check_result();

    const bool enters = offer != Offer::none && now.is_ready(loop_, is_taken);
    Phase next{now.next(loop_, offer != Offer::none, is_taken), enters ? Offer::none : offer,
               phase.ahead};
    if (enters && offer == Offer::watched)
      next.ahead = int{now.register_is_full} + std::popcount(now.draining) + int{now.is_valid};
    if (next.ahead && now.is_valid && is_taken) --*next.ahead;
    // What follows the watched sample is covered by the walks that have watched none.
    if (next.ahead != -1) reach(next, next_state);
  }

  const Spec& spec_;
  const kind::Loop& loop_;
  const Circuit& unit_;
  const std::vector<MultiplyAdd>& multipliers_;
  const std::vector<DivideStep>& dividers_;
  Signature signature_ =
      loop_.job == LoopJob::dots ? dot_stream_signature(spec_) : signature_of(spec_);
  Literal reset_ = unit_.input(reset_port(spec_));
  Literal released_ = spec_.reset == Reset::sync ? low : high;
  std::vector<BitVector> operand_cones_;  // Each multiplier has one.
  BitVector division_cone_;
  std::map<std::string, std::vector<std::size_t>> register_words_ = register_words(unit_);
  std::optional<FlatAdder> flat_adder_;

  Logic symbols_;
  BitVector sample_pins_;
  BitVector sample_;  // The watched sample has these symbols on those pins.
  BitVector side_;    // These are its tlast and tuser.
  Literal matrix_overflow_ = low;
  SumBook book_{symbols_, layers_of(spec_, loop_.job), sample_symbols()};
  Ternary clock_{unit_, symbols_};

  std::map<Phase, BitVector> known_;
  std::deque<Phase> pending_;
};

}  // namespace

std::size_t check_loop(const Spec& spec, const kind::Loop& loop, const LoopCircuit& unit) {
  return Walk(spec, loop, unit).run();
}

}  // namespace quatrot::proof
