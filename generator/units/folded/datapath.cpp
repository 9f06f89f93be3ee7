#include "generator/units/folded/datapath.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <map>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/dsp.hpp"
#include "generator/blocks/leaves.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/passes/lower.hpp"
#include "generator/passes/stages.hpp"
#include "generator/units/folded/scheduled_graph.hpp"

namespace quatrot::folding {
namespace {

// Lists what a wire carries in each step. In a step that is not listed, any value will do.
template <class Value>
struct Choices : std::vector<std::pair<Value, Steps>> {
  void add(const Value& value, Steps step) {
    auto known = std::ranges::find(*this, value, &std::pair<Value, Steps>::first);
    if (known == this->end()) known = this->insert(known, {value, 0});
    known->second |= step;
  }
};

class Folding {
 public:
  Folding(const ScheduledGraph& scheduled, const Plan& plan, const Technology& technology,
          const Surroundings& outside)
      : scheduled_(scheduled),
        plan_(plan),
        outside_(outside),
        narrow_{0, plan.sum_width},
        wide_{plan.squares.column_expression, plan.full_width},
        context_{{}, technology, scheduled.squarer_clocks + 2} {}

  Netlist build(const std::optional<SquarerPipeline>& squarers) && {
    step_ = input(netlist_, net_over("step", 0, scheduled_.constraints.interval));
    netlist_.heading("The components stay for a round, as wide as their sums.");
    const std::vector<Place> components = scheduled_.units(TaskKind::component);
    const bool is_held = scheduled_.brief.is_q_held;
    for (const Place& place : components) {
      const std::string name = scheduled_.name_of(place);
      wires_[name] = is_held ? component_port(place) : declare(name, narrow_);
    }
    if (squarers) {
      build_squarers(*squarers);
    } else {
      for (const Place& unit : scheduled_.units(TaskKind::square))
        declare(scheduled_.name_of(unit), wide_);
    }
    context_.technology.adders = scheduled_.adders;

    netlist_.heading("Values wait in these registers for their last use.");
    const std::vector<Register>& registers = scheduled_.allocation.registers();
    for (int i = 0; i < std::ssize(registers); ++i)
      declare(scheduled_.name_of({TaskKind::keep, i}), wide_);
    for (const Place& unit : scheduled_.units(TaskKind::sum)) {
      netlist_.heading(duties_of(unit));
      wires_[scheduled_.name_of(unit)] = build_adder(unit, scheduled_.name_of(unit), wide_);
    }
    for (int i = 0; i < std::ssize(registers); ++i) {
      loads_.push_back({scheduled_.name_of({TaskKind::keep, i}),
                        during(scheduled_.load_steps(registers[i])),
                        wires_.at(scheduled_.name_of(registers[i].source))});
    }
    build_entries();

    netlist_.heading("Each register is loaded in its own steps.");
    if (!is_held) {
      const Bits load = input(netlist_, {"load"});
      for (const Place& place : components)
        loads_.insert(loads_.begin() + place.index,
                      {scheduled_.name_of(place), load, component_port(place)});
    }
    for (const auto& [name, condition, value] : loads_) {
      netlist_.add(cell::Load{wires_.at(name)[0].net}, {condition, value}, {});
    }
    return std::move(netlist_);
  }

 private:
  struct Load {
    std::string name;
    Bits condition;
    Bits value;
  };

  Bits component_port(const Place& place) {
    const std::string& name = scheduled_.name_of(place.index);
    const Bits port = input(netlist_, net_over(name, 0, plan_.width, true));
    return extend(netlist_, {name + "_wide", narrow_, true},
                  used_bits(netlist_, plan_, {name, port}));
  }

  [[nodiscard]] Steps step_of(int task) const {
    return scheduled_.step_of(scheduled_.start_of(task));
  }

  // Returns bits of which one is high in each of these steps.
  [[nodiscard]] Bits during(Steps steps) const {
    Bits bits;
    for (int i = 0; i < width_of(step_); ++i) {
      if ((steps >> i & 1) != 0) bits.push_back(step_[i]);
    }
    return bits == step_ ? Bits{one_bit} : bits;
  }

  [[nodiscard]] std::string duties_of(const Place& unit) const {
    std::vector<std::string> names;
    for (const int task : scheduled_.tasks_on(unit)) names.push_back(scheduled_.name_of(task));
    return fmt::format("{} gives {}.", scheduled_.name_of(unit), fmt::join(names, ", "));
  }

  const Bits& declare(const std::string& name, const Extent& extent, bool is_signed = true) {
    return wires_[name] = netlist_.add(cell::Register{}, {}, {{name, extent, is_signed}})[0];
  }

  // The commonest choice needs no test.
  Bits select(Choices<Bits> choices, const Net& net) {
    if (choices.size() == 1) return choices[0].first;
    const auto common = std::ranges::max_element(
        choices, {}, [](const auto& choice) { return std::popcount(choice.second); });
    std::rotate(common, common + 1, choices.end());
    std::vector<Bits> operands;
    for (const auto& [value, steps] : choices)
      operands.insert(operands.end(), {during(steps), value});
    operands.erase(operands.end() - 2);
    return netlist_.add(cell::Choose{}, std::move(operands), {net})[0];
  }

  // A negated term is its complement here, and needs 1 added.
  Bits select_operand(const Place& unit, int side, const Net& net) {
    Choices<Bits> choices;
    for (const int task : scheduled_.tasks_on(unit)) {
      const Slot& slot = scheduled_.schedule[task];
      const Term& term =
          scheduled_.tasks[task]
              .operands[slot.swapped && scheduled_.has_adder(unit) ? 1 - side : side];
      Word value{{}, term.doublings};
      if (term.task != no_task)
        value.bits =
            wires_.at(scheduled_.name_of(scheduled_.allocation.place(term.task, slot.time)));
      const Bits bits = value.columns(0, net.width());
      choices.add(term.negated ? inverted(bits) : bits, step_of(task));
    }
    return select(std::move(choices), net);
  }

  Bits build_adder(const Place& unit, const std::string& name, const Extent& extent) {
    if (!scheduled_.has_adder(unit)) return select_operand(unit, 0, {name, extent, true});
    const Bits a = select_operand(unit, 0, {name + "_a", extent, true});
    const Bits b = select_operand(unit, 1, {name + "_b", extent, true});
    std::array<Steps, 2> by_carry{};
    for (const int task : scheduled_.tasks_on(unit))
      by_carry[scheduled_.tasks[task].subtracts()] |= step_of(task);
    const Bit carry = by_carry[0] == 0 ? one_bit
                      : by_carry[1] == 0
                          ? zero_bit
                          : all_of_any(netlist_, name + "_carry", {during(by_carry[1])});
    return unit.kind == TaskKind::square
               ? add_before_square(context_, {name, extent, true}, a, b, carry)
               : add(context_, {name, extent, true}, a, b, carry);
  }

  // A component is squared as wide as a sum. Its top digit is never truncated, so the bits agree.
  void build_squarers(const SquarerPipeline& plan) {
    const std::vector<Place> units = scheduled_.units(TaskKind::square);
    const auto build_operand = [&](const Place& unit) {
      netlist_.heading(duties_of(unit));
      return build_adder(unit, scheduled_.name_of(unit) + "_x", narrow_);
    };
    std::vector<Leaf> leaves;
    for (const Place& unit : units) {
      const std::string name = scheduled_.name_of(unit);
      const std::string result = wide_.low.is_fixed() ? name : name + "_whole";
      leaves.push_back(
          {result,
           plan.registers_operands ? declare(name + "_x_q", narrow_) : build_operand(unit),
           {},
           0,
           fmt::format("{} = {}_x^2", result, name)});
    }
    netlist_.heading("The squarers form the squares.");
    std::vector<Bits> squares;
    for (const Word& square : build_leaves(context_, plan_.format(Op::square), leaves))
      squares.push_back(square.columns(0, plan_.full_width.count()));
    const Clocking clocking{.registers = scheduled_.squarer_clocks - int{plan.registers_operands},
                            .period = plan.period,
                            .outside = outside_};
    squares = pipeline(context_, clocking, std::move(squares));
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      const std::string name = scheduled_.name_of(units[i]);
      // The pipeline starts at this register, so the logic ahead of it has no stage.
      if (plan.registers_operands)
        loads_.push_back({name + "_x_q", {one_bit}, build_operand(units[i])});
      wires_[name] =
          wide_.low == 0 ? squares[i] : split(netlist_, squares[i], {{name, wide_, true}})[0];
    }
  }

  Word build_entry(const Place& unit) {
    const std::string name = scheduled_.name_of(unit);
    Choices<Expression> addends;
    for (const int id : scheduled_.tasks_on(unit)) {
      const Task& task = scheduled_.tasks[id];
      addends.add(plan_.half(wide_.low) + task.ones * plan_.one(wide_.low) + int{task.subtracts()},
                  step_of(id));
    }
    const bool adds = addends.size() > 1 || addends[0].first != 0;
    Bits value = select_operand(unit, 0, {adds ? name + "_a" : name, wide_, true});
    if (adds) {
      Choices<Bits> constants;
      for (const auto& [addend, steps] : addends)
        constants.add(constant(netlist_, addend, wide_.width()), steps);
      // The synthesiser builds an adder with a constant smaller than a ripple would be.
      value = netlist_.add(cell::Add{AdderStyle::synthesised},
                           {value, select(constants, {name + "_b", wide_, true}), {zero_bit}},
                           {{name, wide_, true}})[0];
    }
    if (scheduled_.entry_clocks > 0) {
      loads_.push_back({name + "_q", {one_bit}, value});
      value = declare(name + "_q", wide_);
    }
    return {value, wide_.low.count(), true};
  }

  void build_entries() {
    const std::vector<Place> units = scheduled_.units(TaskKind::entry);
    std::vector<Word> entries;
    std::vector<std::string> names;
    for (const Place& unit : units) {
      netlist_.heading(duties_of(unit));
      entries.push_back(build_entry(unit));
      names.push_back(scheduled_.name_of(unit));
    }
    const auto results = fit_entries(context_, plan_.fit(wide_.low, 0), entries, names);

    std::map<std::string, Load> by_port;
    std::vector<Bits> overflows;
    for (std::size_t i = 0; i < units.size(); ++i) {
      Steps busy = 0;
      for (const int task : scheduled_.tasks_on(units[i])) {
        const Steps step = scheduled_.step_of(scheduled_.start_of(task) + scheduled_.entry_clocks);
        by_port[scheduled_.name_of(task)] = {scheduled_.name_of(task) + "_q", during(step),
                                             results[i].value};
        busy |= step;
      }
      if (results[i].overflow == zero_bit) continue;
      overflows.push_back(
          {results[i].overflow, all_of_any(netlist_, names[i] + "_is_busy", {during(busy)})});
    }
    netlist_.heading("The result is collected on the outputs.");
    for (const auto& [port, load] : by_port) declare(load.name, {0, plan_.out_width});
    for (const auto& [port, load] : by_port) {
      output(netlist_, port, wires_.at(load.name));
      loads_.push_back(load);
    }
    if (plan_.round == Round::exact) return;
    netlist_.heading("The flag gathers a sample's entries, and starts afresh as they leave.");
    const Bits flag = declare("overflow_q", {0, 1}, false);
    overflows.insert(overflows.begin(),
                     {flag[0], ~step_[scheduled_.latency % scheduled_.constraints.interval]});
    loads_.push_back({"overflow_q", {one_bit}, {any_of_all(netlist_, "any_outside", overflows)}});
    output(netlist_, "overflow", flag);
  }

  const ScheduledGraph& scheduled_;
  const Plan& plan_;
  Surroundings outside_;
  Extent narrow_;  // The components and their sums have these columns.
  Extent wide_;    // The squares and all that follows them have these.
  BuildContext context_;
  Netlist& netlist_ = context_.netlist;
  Bits step_;
  std::map<std::string, Bits> wires_;  // The key is the name of a place.
  std::vector<Load> loads_;
};

}  // namespace

Netlist fold(const ScheduledGraph& scheduled, const Plan& plan, const Technology& technology,
             const Surroundings& outside, const std::optional<SquarerPipeline>& squarers) {
  return Folding(scheduled, plan, technology, outside).build(squarers);
}

}  // namespace quatrot::folding
