// Walks the states of a serial unit by constant propagation. A register is known to hold a constant
// or a symbol, which is one bit of the sample or of a right result. Otherwise it is a free input.
#include "proof/units/serial/loop.hpp"

#include <set>

#include "generator/spec/ports.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/units/serial/accumulator.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {
namespace {

using Registers = std::vector<Register>;

/// This is a state of the handshake that the specification calls for, outside a sample's run.
struct Phase {
  bool follows_reset = false;  ///< The input register is empty, but is not ready yet.
  bool is_full = false;        ///< The input register holds a sample.
  bool has_result = false;

  auto operator<=>(const Phase&) const = default;
};

/// The loop makes these sums, and puts each of them into the same registers first.
struct Sums {
  LayerEquations layer;
  int times;  ///< The layer's forms are this multiple of the sums.
  Registers store;
};

/// This is the unit in one clock. Its logic starts with the symbols.
struct Clock {
  Logic logic;
  Image image{};

  [[nodiscard]] BitVector of(const Registers& registers, Literal Register::*pin) const {
    BitVector word;
    for (const Register& reg : registers) word.push_back(image(reg.*pin));
    return word;
  }
};

Registers registers_named(const Circuit& unit, const std::string& name) {
  Registers found = unit.registers;
  std::erase_if(
      found, [&](const Register& reg) { return !unit.names.at(reg.state).ends_with("." + name); });
  if (found.empty())
    throw Unproved(fmt::format("no register is called {}, and the proof finds it by name", name));
  return found;
}

Registers registers_at(const Circuit& unit, const BitVector& outputs) {
  Registers found;
  for (const Literal bit : outputs) {
    const Registers behind = registers_behind(unit, {bit});
    if (behind.empty()) throw Unproved("a result does not come from a register");
    found.push_back(behind.front());
  }
  return found;
}

class Walk {
 public:
  Walk(const Spec& spec, const Circuit& unit) : spec_(spec), unit_(unit) {
    BitVector roots = bits_of(unit.outputs);
    for (const Register& reg : unit.registers) roots.insert(roots.end(), {reg.state, reg.next});
    cone_ = unit.logic.cone(roots);
    reads_source_ = overlap(
        unit.logic.support(bits_of(unit.outputs, {"s_axis_tready", "m_axis_tvalid"})),
        bits_of(unit.inputs, {"s_axis_tvalid", "s_axis_tdata", "s_axis_tlast", "s_axis_tuser"}));
    find_sums();
    make_symbols();
  }

  /// Ends when each clock from each phase leads to registers that its next phase allows.
  void run() {
    reach({.follows_reset = spec_.registers_inputs()}, after_reset());
    while (!pending_.empty()) {
      const Phase phase = pending_.extract(pending_.begin()).value();
      const Binding known = known_.at(phase);
      const bool is_due = phase.is_full || !spec_.registers_inputs();
      const bool may_start = is_due && !phase.has_result;
      if (may_start) reach({.has_result = true}, after_run(known));
      if (may_start && phase.is_full) continue;
      for (const Literal is_taken : {low, high}) {
        wait(phase, known, low, is_taken);
        if (!may_start) wait(phase, known, high, is_taken);
      }
    }
  }

 private:
  [[nodiscard]] Registers output_registers(const Field& field) const {
    return registers_at(unit_,
                        resized(lane_of(unit_.outputs.at("m_axis_tdata"), field), field.width));
  }

  /// Returns the registers that take a result from the sum in this clock: the layer's usual ones,
  /// or else those of the result's own port.
  [[nodiscard]] Registers receivers(const Clock& clock, const Sums& sums,
                                    const Field& result) const {
    const auto take_the_sum = [&](const Registers& registers) {
      return overlap(clock.logic.support(clock.of(registers, &Register::next)),
                     clock.of(sum_, &Register::state));
    };
    if (take_the_sum(sums.store)) return sums.store;
    if (&sums == &sums_.back()) return output_registers(result);
    throw Unproved(result.name +
                   " is not stored in row2. The proof needs each entry to go there first, and to "
                   "be shifted on from there");
  }

  void find_sums() {
    const Registers result = output_registers(signature_.outputs.back());
    sums_ = {{matrix_layer(spec_), 1, spec_.rotates() ? registers_named(unit_, "row2") : result}};
    if (spec_.rotates()) sums_.push_back({dot_layer(spec_), 2, result});
    for (Sums& sums : sums_) {
      if (spec_.round == Round::faithful) sums.layer.round = Round::nearest;
      if (std::ssize(sums.store) != sums.layer.outputs[0].width)
        throw Unproved("row2 is not as wide as an entry");
    }
    if (spec_.has_overflow()) flag_ = registers_at(unit_, {unit_.output("overflow")});
    sum_.insert(sum_.end(), acc_.begin(), acc_.end());
  }

  void make_symbols() {
    for (const Field& field : signature_.inputs) {
      const BitVector lane = lane_of(unit_.inputs.at("s_axis_tdata"), field);
      words_[field.name] = symbols_.inputs(field.width);
      bind_word(sample_, resized(lane, field.width), words_[field.name]);
    }
    const BitVector side = bits_of(unit_.inputs, {"s_axis_tlast", "s_axis_tuser"});
    const BitVector sample_side = symbols_.inputs(side.size());
    bind_word(sample_, side, sample_side);
    sample_nodes_ = symbols_.size();
    result_side_ = symbols_.inputs(side.size());
    bind_word(handed_on_, sample_side, result_side_);
    for (const Sums& sums : sums_) {
      for (const Field& field : sums.layer.outputs) {
        words_[field.name] = symbols_.inputs(field.width);
        overflows_.push_back(spec_.has_overflow() ? symbols_.input() : low);
      }
    }
  }

  /// Every register and port that is not `known` is a free input.
  [[nodiscard]] Clock clock_with(const Binding& known) const {
    Clock clock{symbols_};
    clock.image = rebuild(unit_.logic, cone_, clock.logic,
                          [&](Literal input) { return bound_or_fresh(known, input, clock.logic); });
    return clock;
  }

  [[nodiscard]] Binding known_after(const Clock& clock) const {
    Binding known;
    for (const Register& reg : unit_.registers) {
      const Literal next = clock.image(reg.next);
      if (node_of(next) < symbols_.size()) known[reg.state] = next;
    }
    return known;
  }

  /// A phase keeps only what is known on every way to it. A run is first reached from the reset, so
  /// it never starts with a symbol of an earlier result.
  void reach(const Phase& phase, const Binding& known) {
    const auto [place, is_new] = known_.try_emplace(phase, known);
    const auto is_lost = [&](const auto& fact) {
      return !known.contains(fact.first) || known.at(fact.first) != fact.second;
    };
    if (std::erase_if(place->second, is_lost) > 0 || is_new) pending_.insert(phase);
  }

  /// Nothing else is known here, so this covers a reset in any state.
  [[nodiscard]] Binding after_reset() const {
    const Clock clock = clock_with({{reset_, invert(released_)}});
    if (spec_.reset == Reset::async_low) {
      check_handshake(clock, false, false, "in reset");
    } else if (overlap(unit_.logic.support(bits_of(unit_.outputs)), {reset_})) {
      throw Unproved("an output depends on rst without a register between them");
    }
    return known_after(clock);
  }

  void check_handshake(const Clock& clock, bool is_ready, bool is_valid,
                       const std::string& when) const {
    for (const auto& [port, is_high] :
         {std::pair{"s_axis_tready", is_ready}, {"m_axis_tvalid", is_valid}}) {
      if (clock.image(unit_.output(port)) == (is_high ? high : low)) continue;
      throw Unproved(fmt::format("{} may be {} {}", port, is_high ? "low" : "high", when));
    }
  }

  void check_result(const Clock& clock) const {
    const auto require = [&](const BitVector& port, const BitVector& due, const std::string& name) {
      if (clock.image(port) == resized(due, port.size())) return;
      throw Unproved(name + " may be wrong, or may change, while m_axis_tvalid is high");
    };
    for (const Field& field : signature_.outputs)
      require(lane_of(unit_.outputs.at("m_axis_tdata"), field), words_.at(field.name), field.name);
    require(bits_of(unit_.outputs, {"m_axis_tlast", "m_axis_tuser"}), result_side_,
            "tlast or tuser");
    if (spec_.has_overflow()) require({unit_.output("overflow")}, {overflows_.back()}, "overflow");
  }

  /// Takes one clock in which no run starts, with these values of s_axis_tvalid and m_axis_tready.
  void wait(const Phase& phase, Binding known, Literal is_offered, Literal is_taken) {
    const bool is_ready = spec_.registers_inputs() && !phase.follows_reset && !phase.is_full;
    const bool enters = is_ready && is_offered == high;
    known.insert({{reset_, released_},
                  {unit_.input("s_axis_tvalid"), is_offered},
                  {unit_.input("m_axis_tready"), is_taken}});
    if (enters) known.insert(sample_.begin(), sample_.end());
    const Clock clock = clock_with(known);
    check_handshake(clock, is_ready, phase.has_result,
                    phase.has_result ? "while a result waits" : "while the unit is idle");
    if (phase.has_result) check_result(clock);
    reach({.is_full = phase.is_full || enters, .has_result = phase.has_result && is_taken == low},
          known_after(clock));
  }

  /// Takes the clocks from the start of the loop to its last store.
  [[nodiscard]] Binding after_run(Binding known) const {
    const bool is_held = !spec_.registers_inputs();
    const int clocks = is_held ? spec_.stages : spec_.stages - 1;
    std::optional<Accumulator> sum;
    std::set<std::string> stored;
    for (int now = 0; now < clocks; ++now) {
      known[reset_] = released_;
      const Binding without_source = is_held && reads_source_ ? known : Binding{};
      if (is_held) {
        known[unit_.input("s_axis_tvalid")] = high;
        known.insert(sample_.begin(), sample_.end());
      }
      Clock clock = clock_with(known);
      known = known_after(clock);
      try {
        check_handshake(clock, is_held && now + 1 == clocks, false, "at the wrong time");
        if (!without_source.empty()) {
          check_handshake(clock_with(without_source), now + 1 == clocks, false,
                          "if the source drops its sample for a reset");
        }
        const BitVector acc = clock.of(acc_, &Register::next);
        if (clock.logic.support(acc).empty()) {
          if (sum && sum->has_terms()) store(clock, *sum, stored, known);
          sum.emplace(words_, acc);
        } else if (sum) {
          sum->step(sum_in(clock));
        }
      } catch (const Unproved& failure) {
        throw Unproved(fmt::format("in clock {} of the loop, {}", now, failure.what()),
                       failure.witness);
      }
      for (const Register& reg : sum_) known.erase(reg.state);
    }
    // The symbols of the sample are needed for the next one.
    for (auto& [state, value] : known) {
      if (handed_on_.contains(value)) value = handed_on_.at(value);
    }
    std::erase_if(known, [&](const auto& fact) {
      return node_of(fact.second) != 0 && node_of(fact.second) < sample_nodes_;
    });
    return known;
  }

  [[nodiscard]] SumClock sum_in(Clock& clock) const {
    return {clock.logic, clock.of(sum_, &Register::state), clock.of(sum_, &Register::next)};
  }

  /// Shows that the clock stores a result that is not `stored` yet, and gives it its symbols.
  void store(Clock& clock, const Accumulator& sum, std::set<std::string>& stored,
             Binding& known) const {
    for (const Sums& sums : sums_) {
      const LayerEquations& layer = sums.layer;
      const int times = sums.times;
      for (std::size_t output = 0; output < layer.outputs.size(); ++output) {
        const std::string& name = layer.outputs[output].name;
        if (stored.contains(name) || !sum.is_sum_of(layer, output, times)) continue;
        const Registers registers = receivers(clock, sums, layer.outputs[output]);
        const Formatted actual{clock.of(registers, &Register::next),
                               flag_.empty() ? low : clock.image(flag_[0].next)};
        sum.check_stored(sum_in(clock), layer, output, times, actual, overflows_[stored.size()]);
        stored.insert(name);
        for (std::size_t i = 0; i < registers.size(); ++i)
          known[registers[i].state] = words_.at(name)[i];
        if (!flag_.empty()) known[flag_[0].state] = overflows_[stored.size()];
        return;
      }
    }
    throw Unproved("the terms of the sum do not add up to a result that is still to be made");
  }

  const Spec& spec_;
  const Circuit& unit_;
  Signature signature_ = signature_of(spec_);
  Literal reset_ = unit_.input(reset_port(spec_));
  Literal released_ = spec_.reset == Reset::sync ? low : high;
  BitVector cone_;
  bool reads_source_ = false;  // A handshake output depends on the source within a clock.
  Registers acc_ = registers_named(unit_, "acc");
  Registers sum_ = registers_named(unit_, "low");  // `acc` follows these.
  Registers flag_;
  std::vector<Sums> sums_;

  Logic symbols_;
  std::size_t sample_nodes_ = 0;  // The symbols of the sample come first, up to this node.
  Pins words_;                    // Each input, entry and output has its symbols here.
  Binding sample_;                // This puts the sample on the ports.
  BitVector result_side_;         // These are the tlast and tuser that the result must have.
  Binding handed_on_;             // This makes the sample's tlast and tuser into those.
  BitVector overflows_ = {low};   // Bit n says that one of the first n results overflows.

  std::map<Phase, Binding> known_;
  std::set<Phase> pending_;
};

}  // namespace

void check_serial(const Spec& spec, Circuit unit) {
  check_clocking(spec, unit);
  allow_reset_pulses(spec, unit);
  Walk(spec, unit).run();
}

}  // namespace quatrot::proof
