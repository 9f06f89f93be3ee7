#include "proof/units/folded/trace.hpp"

#include <algorithm>
#include <utility>

#include "generator/spec/ports.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/logic/words.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {
namespace {

// The search for the enable that holds a register goes through at most so many gates.
constexpr int max_gates_to_hold = 12;

Binding model_inputs(const Spec& spec, const Circuit& unit, int clock) {
  return {{unit.input("s_axis_tvalid"), high},
          {unit.input("m_axis_tready"), high},
          {unit.input(reset_port(spec)), (clock == 0) == (spec.reset == Reset::sync) ? high : low}};
}

class Tracer {
 public:
  Tracer(const Spec& spec, Circuit& unit) : spec_(spec), unit_(unit), logic_(unit.logic) {
    for (const Register& reg : unit.registers) next_[reg.state] = reg.next;
    find_control();
  }

  SymbolicTrace run() {
    SymbolicTrace trace;
    const std::vector<Image> clocks = model_run(trace.start);
    Pins results = unit_.outputs;
    results.erase("s_axis_tready");
    const BitVector brought =
        bits_of(unit_.inputs, {"s_axis_tdata", "s_axis_tlast", "s_axis_tuser"});
    BitVector roots = bits_of(results);
    trace.moves = trace.stays = BitVector(clocks.size(), high);
    for (std::size_t age = clocks.size(); age-- > 0;) {
      for (const Literal input :
           needed_for(std::exchange(roots, {}), clocks[age], trace.moves[age])) {
        if (age == 0 && overlap({input}, brought)) continue;
        if (age == 0 || !next_.contains(input)) {
          throw Unproved(fmt::format("a result depends on {}, {} clocks after its sample entered",
                                     unit_.names.at(input), age));
        }
        roots.push_back(next_.at(input));
        trace.stays[age] =
            logic_.both(trace.stays[age], surely_equal(roots.back(), input, max_gates_to_hold));
      }
    }
    return trace;
  }

 private:
  void find_control() {
    const BitVector handshake = {unit_.output("s_axis_tready"), unit_.output("m_axis_tvalid")};
    for (const char* port : {"s_axis_tvalid", "m_axis_tready"}) {
      if (!overlap(logic_.support(handshake), unit_.inputs.at(port))) continue;
      throw Unproved(fmt::format("s_axis_tready or m_axis_tvalid follows {} within a clock", port));
    }
    control_registers_ = registers_behind(unit_, handshake);
    Binding sources = model_inputs(spec_, unit_, 0);
    BitVector roots = handshake;
    for (const Register& reg : control_registers_) {
      sources[reg.state] = low;
      roots.push_back(reg.next);
    }
    for (const Literal input : logic_.support(roots)) {
      if (!sources.contains(input))
        throw Unproved("the handshake depends on " + unit_.names.at(input));
    }
    is_control_.assign(logic_.size(), true);
    for (Literal bit = 2; node_of(bit) < logic_.size(); bit += 2) {
      const Gate& gate = logic_.gate(bit);
      is_control_[node_of(bit)] =
          gate.has_operands() ? is_control(gate.a) && is_control(gate.b) : sources.contains(bit);
    }
  }

  [[nodiscard]] bool is_control(Literal bit) const { return is_control_[node_of(bit)]; }

  /// Returns the logic at each age of the first sample. The data are free in each clock, so a node
  /// is a constant only if the control logic makes it one.
  std::vector<Image> model_run(int& start) const {
    std::vector<Image> clocks;
    Binding state;
    for (int clock = 0; std::ssize(clocks) <= spec_.stages; ++clock) {
      state.merge(model_inputs(spec_, unit_, clock));
      Logic scratch;
      const Image levels = settle(unit_, 0, scratch, std::exchange(state, {}));
      for (const Register& reg : control_registers_) {
        state[reg.state] = levels(reg.next);
        if (state[reg.state] > high)
          throw Unproved(unit_.names.at(reg.state) + " controls the handshake, and is not reset");
      }
      if (clocks.empty()) start = clock;
      if (!clocks.empty() || (clock > 0 && levels(unit_.output("s_axis_tready")) == high)) {
        clocks.push_back(levels);
      } else if (clock >= spec_.clocks_per_result()) {
        throw Unproved("s_axis_tready does not rise within a round of the reset");
      }
    }
    return clocks;
  }

  /// Returns the registers and ports that the roots are made from at these levels. The control
  /// signals that steer them so are added to `condition`.
  BitVector needed_for(BitVector roots, const Image& levels, Literal& condition) {
    BitVector needed;
    std::vector<bool> seen(is_control_.size());
    while (!roots.empty()) {
      const Literal bit = roots.back() & ~1U;
      roots.pop_back();
      if (seen[node_of(bit)]) continue;
      seen[node_of(bit)] = true;
      Gate gate = logic_.gate(bit);
      if (is_control(bit)) {
        condition = logic_.both(condition, levels(bit) == high ? bit : invert(bit));
      } else if (!gate.has_operands()) {
        needed.push_back(bit);
      } else if (gate.kind == Gate::Kind::both &&
                 (levels(gate.a) == low || levels(gate.b) == low)) {
        if (is_control(gate.b)) std::swap(gate.a, gate.b);
        roots.push_back(levels(gate.a) == low ? gate.a : gate.b);
      } else {
        roots.insert(roots.end(), {gate.a, gate.b});
      }
    }
    return needed;
  }

  /// Returns a condition on the control logic under which the bit is high, whatever the data.
  Literal surely_high(Literal bit, int depth) {
    if (is_control(bit)) return bit;
    const Gate gate = logic_.gate(bit);
    if (depth == 0 || gate.kind != Gate::Kind::both) return low;
    const Literal a = surely_high(gate.a ^ (bit & 1U), depth - 1);
    if (a == low && !is_inverted(bit)) return low;
    const Literal b = surely_high(gate.b ^ (bit & 1U), depth - 1);
    return is_inverted(bit) ? logic_.either(a, b) : logic_.both(a, b);
  }

  /// Returns such a condition for the bit to equal `other`.
  Literal surely_equal(Literal bit, Literal other, int depth) {
    if (node_of(bit) == node_of(other)) return bit == other ? high : low;
    const Gate gate = logic_.gate(bit);
    if (depth == 0 || gate.kind != Gate::Kind::both) return low;
    Literal condition = low;
    for (const auto& [passed, open] : {std::pair(gate.a, gate.b), {gate.b, gate.a}}) {
      const Literal is_open = surely_high(open, 2);
      if (is_open == low) continue;
      const Literal equal = surely_equal(passed, other ^ (bit & 1U), depth - 1);
      condition = logic_.either(condition, logic_.both(is_open, equal));
    }
    return condition;
  }

  const Spec& spec_;
  Circuit& unit_;
  Logic& logic_;
  Binding next_;
  std::vector<Register> control_registers_;
  std::vector<bool> is_control_;  // This says of each node whether it is free of data.
};

}  // namespace

SymbolicTrace trace_sample(const Spec& spec, Circuit& unit) {
  check_clocking(spec, unit);
  return Tracer(spec, unit).run();
}

Function replay(const Spec& spec, const Circuit& unit, int start, const Visitor& visit) {
  const Signature signature = signature_of(spec);
  Function function;
  BitVector side;
  int now = -1;
  const Image last = unroll(
      unit, start + spec.stages, function.logic,
      [&](int clock, Literal input) {
        return bound_or_fresh(model_inputs(spec, unit, clock), input, function.logic);
      },
      [&](const Image& image) {
        if (++now >= start && visit) visit(image);
        if (now != start) return;
        const BitVector tdata = image(unit.inputs.at("s_axis_tdata"));
        for (const Field& field : signature.inputs)
          function.inputs.push_back(resized(lane_of(tdata, field), field.width));
        side = image(bits_of(unit.inputs, {"s_axis_tlast", "s_axis_tuser"}));
      });
  if (side != last(bits_of(unit.outputs, {"m_axis_tlast", "m_axis_tuser"}))) {
    throw Unproved("tlast or tuser is changed, or comes out with another sample");
  }
  for (const Field& field : signature.outputs) {
    const BitVector lane = last(lane_of(unit.outputs.at("m_axis_tdata"), field));
    if (lane != resized(function.outputs.emplace_back(resized(lane, field.width)), lane.size()))
      throw Unproved(field.name + " is not sign-extended to its lane");
  }
  if (spec.has_overflow()) function.overflow = last(unit.output("overflow"));
  return function;
}

}  // namespace quatrot::proof
