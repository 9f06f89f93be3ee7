#include "generator/shared/datapath.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <map>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/booth.hpp"
#include "generator/blocks/fit.hpp"
#include "generator/blocks/generic_booth.hpp"
#include "generator/netlist/pipeline.hpp"
#include "generator/shared/declarations.hpp"
#include "generator/shared/multiplexer.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::shared {
namespace {

struct Load {
  std::string name;
  Steps steps = 0;
  Bits value;
};

class SharedLowering {
 public:
  SharedLowering(const Design& design, const Graph& graph)
      : design_(design),
        spec_(design.spec),
        graph_(graph),
        plan_(plan_for(spec_, graph)),
        narrow_(narrow_format(plan_)),
        wide_(wide_format(spec_, plan_)) {
    // The adders are as small as those of a parallel unit with few stages.
    Spec shallow = spec_;
    shallow.stages = design.squarer_clocks - 1;
    circuit_ = circuit_for(shallow);
    circuit_.stages = design.squarer_clocks + 2;
  }

  Netlist lower_all() && {
    netlist().preamble = declarations_text(design_, graph_, plan_);
    build_squarers();
    const std::size_t pipelined = netlist().cells.size();
    for (int home = 0; home < std::ssize(design_.allocation.registers()); ++home) {
      const std::string name = design_.name_of(Place{Kind::keep, home});
      wires_[name] = netlist().input(wide_.net(name));
    }
    for (const Place& unit : design_.units(Kind::sum)) {
      introduce_unit(unit);
      wires_[design_.name_of(unit)] = build_adder(unit, design_.name_of(unit), wide_);
    }
    load_registers();
    build_entries();
    for (std::size_t cell = pipelined; cell < netlist().cells.size(); ++cell) {
      netlist().cells[cell].stage = design_.squarer_clocks;
    }
    return std::move(netlist());
  }

 private:
  Netlist& netlist() { return circuit_.netlist; }
  [[nodiscard]] bool is_unit() const { return spec_.input == Input::unit; }
  [[nodiscard]] bool is_generic() const { return spec_.target == Target::generic; }
  [[nodiscard]] bool truncates() const { return spec_.round == Round::faithful; }
  [[nodiscard]] Steps step_of(int task) const { return design_.step_of(design_.start_of(task)); }

  void introduce_unit(const Place& unit) {
    std::vector<std::string> names;
    for (const int task : design_.tasks_on(unit)) names.push_back(design_.name_of(task));
    netlist().comment(fmt::format("{} gives {}.", design_.name_of(unit), fmt::join(names, ", ")));
  }

  // A negated term is its complement here, and needs 1 added.
  Bits select_operand(const Place& unit, int side, const Net& net) {
    Multiplexer select;
    const bool adds = design_.has_adder(unit);
    for (const int task : design_.tasks_on(unit)) {
      const Slot& slot = at(design_.schedule, task);
      const Term& term =
          at(at(design_.tasks, task).operands, slot.swapped && adds ? 1 - side : side);
      std::string value = "0";
      if (term.task != no_task) {
        const Place place = design_.allocation.place(term.task, slot.time);
        value = select.operand(wires_.at(design_.name_of(place)));
      }
      if (term.doublings > 0) value = fmt::format("({} << {})", value, term.doublings);
      select.choose((term.negated ? "~" : "") + value, step_of(task));
    }
    if (select.text() == "$0") return select.operands()[0];
    const int depth = static_cast<int>(std::bit_width(select.size() - 1));
    return netlist().assign(net, select.text(), select.operands(),
                            {depth * circuit_.timing().gate});
  }

  Bit select_carry(const Place& unit, const std::string& name) {
    Steps carries = 0;
    Steps busy = 0;
    for (const int task : design_.tasks_on(unit)) {
      busy |= step_of(task);
      if (at(design_.tasks, task).subtracts()) carries |= step_of(task);
    }
    if (carries == 0 || carries == busy) return carries == 0 ? zero_bit : one_bit;
    return netlist().assign({name}, steps_text(carries), {})[0];
  }

  Bits build_adder(const Place& unit, const std::string& name, const Format& format) {
    if (!design_.has_adder(unit)) return select_operand(unit, 0, format.net(name));
    const Bits a = select_operand(unit, 0, format.net(name + "_a"));
    const Bits b = select_operand(unit, 1, format.net(name + "_b"));
    const Bit carry = select_carry(unit, name + "_carry");
    if (!is_generic()) {
      return add(circuit_,
                 {.name = name, .a = {a}, .b = {b}, .shape = {format.width}, .carry_in = carry})
          .bits;
    }
    std::string sum = carry == one_bit ? "$0 + $1 + 1" : "$0 + $1";
    if (!carry.is_constant()) {
      sum += fmt::format(" + {{{{({} - 1){{1'b0}}}}, $2}}", format.width_text);
    }
    return netlist().assign(format.net(name), sum, {a, b, {carry}},
                            plus_delay(circuit_, format.width));
  }

  // A component is squared as wide as a sum. No cut reaches its top digit, so the bits agree.
  Bits build_square(const std::string& name, const Bits& x) {
    if (!is_generic()) {
      return square_block(circuit_, {name, plan_.squares, 0, plan_.full_width}, x)
          .columns(plan_.squares.cut, plan_.full_width);
    }
    if (!truncates()) return generic_leaf_block(circuit_, {wide_.net(name), "SUM", "FULL"}, {x});
    const Net whole{name + "_whole", wide_.width, 0, range_of("FULL"), false, /*partly_used=*/true};
    const Bits square = generic_leaf_block(
        circuit_, {whole, "SUM", "FULL", "SQUARE_CUT", "SQUARE_COMPENSATION"}, {x});
    return netlist().assign(wide_.net(name), "$0" + wide_.range, {square});
  }

  void build_squarers() {
    for (const Place& component : design_.units(Kind::component)) {
      const std::string name = design_.name_of(component);
      wires_[name] = netlist().input(narrow_.net(name));
    }
    for (const Place& unit : design_.units(Kind::square)) {
      const std::string name = design_.name_of(unit);
      introduce_unit(unit);
      wires_[name] = build_square(name, build_adder(unit, name + "_x", narrow_));
    }
    pipeline(netlist(), design_.squarer_clocks);
    // `step` is not delayed, so what reads it cannot be.
    for (Cell& cell : netlist().cells) {
      if (cell.text.find("step[") != std::string::npos) cell.stage = 0;
    }
  }

  void write_line(std::string text, std::vector<Bits> operands = {}) {
    netlist().drive({}, std::move(text), std::move(operands), {});
  }

  void write_loads(const std::vector<Load>& loads) {
    write_line("always @(posedge clk) begin");
    write_line("  if (ce) begin");
    for (const auto& [name, steps, value] : loads) {
      const std::string test = steps_text(steps);
      if (std::popcount(steps) == design_.frame.interval) {
        write_line(fmt::format("    {} <= $0;", name), {value});
      } else {
        write_line(
            fmt::format("    if {} {} <= $0;", test[0] == '(' ? test : "(" + test + ")", name),
            {value});
      }
    }
    write_line("  end");
    write_line("end");
  }

  void load_registers() {
    std::vector<Load> loads;
    for (const Register& home : design_.allocation.registers()) {
      loads.push_back({design_.name_of(Place{Kind::keep, static_cast<int>(loads.size())}),
                       design_.load_steps(home), wires_.at(design_.name_of(home.source))});
    }
    netlist().comment("Values wait here for their last use.");
    write_loads(loads);
  }

  [[nodiscard]] std::string constant_text(int task) const {
    std::string text = rounds_with_half(spec_.round) ? "HALF" : "";
    const auto append = [&](int count, const char* constant) {
      for (int i = 0; i < std::abs(count); ++i) {
        const char* const sign = count > 0 ? " + " : " - ";
        text += text.empty() ? (count > 0 ? "" : "-") : sign;
        text += constant;
      }
    };
    append(at(design_.tasks, task).ones, "ONE");
    append(at(design_.tasks, task).subtracts() ? 1 : 0, "1");
    return text.empty() ? "0" : text;
  }

  Bits build_entry(const Place& unit, const std::string& name) {
    Multiplexer constants;
    for (const int task : design_.tasks_on(unit)) {
      constants.choose(constant_text(task), step_of(task));
    }
    if (constants.text() == "0") return select_operand(unit, 0, wide_.net(name));
    const Bits value = select_operand(unit, 0, wide_.net(name + "_a"));
    if (constants.size() == 1) {
      return netlist().assign(wide_.net(name), "$0 + " + constants.text(), {value});
    }
    const Bits constant = netlist().assign(wide_.net(name + "_b"), constants.text(), {});
    return netlist().assign(wide_.net(name), "$0 + $1", {value, constant});
  }

  Bits extended(const std::string& name, const Bits& entry) {
    if (!is_unit()) return entry;
    return netlist().assign({name + "_extended", spec_.out_width, 0, range_of("OUT_WIDTH")},
                            "{{(OUT_WIDTH-FULL+1){$0[FULL-1]}}, $0[FULL-2:0]}", {entry});
  }

  void build_entries() {
    const Fit fit{wide_.width_text, less_cut(spec_, "DROP"), "",
                  spec_.dropped_bits() - plan_.squares.cut};
    std::string overflows;
    std::vector<Bits> flags;
    std::vector<Load> loads;
    for (const Place& unit : design_.units(Kind::entry)) {
      const std::string name = design_.name_of(unit);
      introduce_unit(unit);
      const Bits entry = build_entry(unit, name);
      const auto [result, flag] = spec_.has_overflow()
                                      ? fit_block(circuit_, spec_, name, entry, fit)
                                      : std::array{extended(name, entry), Bits{}};
      Steps busy = 0;
      for (const int task : design_.tasks_on(unit)) {
        loads.push_back({design_.name_of(task), step_of(task), result});
        busy |= step_of(task);
      }
      overflows += fmt::format(" || (${} && {})", flags.size(), steps_text(busy));
      flags.push_back(flag);
    }
    std::sort(loads.begin(), loads.end(), [](auto& a, auto& b) { return a.name < b.name; });
    if (spec_.has_overflow()) loads.push_back(gather_overflow(overflows, flags));
    netlist().comment("The result is collected on the outputs.");
    write_loads(loads);
  }

  Load gather_overflow(const std::string& overflows, const std::vector<Bits>& flags) {
    netlist().comment("The flag gathers a sample's entries, and starts afresh as they leave.");
    const std::string kept = "overflow_q && !" + steps_text(design_.step_of(spec_.stages));
    const Bits gathered = netlist().assign({"any_overflow"}, kept + overflows, flags);
    write_line("assign overflow = overflow_q;");
    return {"overflow_q", (1U << design_.frame.interval) - 1, gathered};
  }

  const Design& design_;
  const Spec& spec_;
  const Graph& graph_;
  Plan plan_;
  Format narrow_;
  Format wide_;
  Circuit circuit_;
  std::map<std::string, Bits> wires_;  // By the name of their place.
};

}  // namespace

Netlist shared_datapath(const Design& design, const Graph& graph) {
  return SharedLowering(design, graph).lower_all();
}

}  // namespace quatrot::shared
