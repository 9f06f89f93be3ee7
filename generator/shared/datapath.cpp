#include "generator/shared/datapath.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/booth.hpp"
#include "generator/blocks/fit.hpp"
#include "generator/blocks/generic_booth.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/graph/linear.hpp"
#include "generator/netlist/pipeline.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::shared {
namespace {

// What a wire carries in each step. In a step that has no choice, any will do.
class Multiplexer {
 public:
  void choose(const std::string& value, Steps step) {
    auto known = std::find_if(choices_.begin(), choices_.end(),
                              [&](const auto& choice) { return choice.first == value; });
    if (known == choices_.end()) known = choices_.insert(known, {value, 0});
    known->second |= step;
  }

  /// The placeholder of a wire among `operands`.
  std::string operand(const Bits& wire) {
    auto known = std::find(operands.begin(), operands.end(), wire);
    if (known == operands.end()) known = operands.insert(known, wire);
    return fmt::format("${}", known - operands.begin());
  }

  [[nodiscard]] std::size_t size() const { return choices_.size(); }

  /// The commonest choice needs no test.
  [[nodiscard]] std::string text() const {
    const auto common =
        std::max_element(choices_.begin(), choices_.end(), [](const auto& a, const auto& b) {
          return std::popcount(a.second) < std::popcount(b.second);
        });
    std::string tests;
    for (const auto& [value, steps] : choices_) {
      if (value != common->first) tests += fmt::format("{} ? {} : ", steps_text(steps), value);
    }
    return tests + common->first;
  }

  std::vector<Bits> operands;

 private:
  std::vector<std::pair<std::string, Steps>> choices_;
};

// The words of one side of the squarers, which all have the same width.
struct Format {
  int width = 0;
  std::string width_text;
  std::string range;

  [[nodiscard]] Net net(std::string name) const { return {std::move(name), width, 0, range}; }
};

class SharedLowering {
 public:
  SharedLowering(const Design& design, const Graph& graph)
      : design_(design),
        spec_(design.spec),
        graph_(graph),
        plan_(plan_for(spec_, graph)),
        narrow_{plan_.sum_width, "SUM", range_of("SUM")},
        wide_{plan_.full_width - plan_.squares.cut, less_cut("FULL"),
              truncates() ? "[FULL-1:SQUARE_CUT]" : range_of("FULL")} {
    // The adders are as small as those of a parallel unit with few stages.
    Spec shallow = spec_;
    shallow.stages = design.squarer_clocks - 1;
    circuit_ = circuit_for(shallow);
    circuit_.stages = design.squarer_clocks + 2;
  }

  Netlist lower_all() && {
    netlist().preamble = width_parameters(spec_, graph_) + constants_text() + components_text() +
                         declarations_text();
    build_squarers();
    const std::size_t pipelined = netlist().cells.size();
    for (int home = 0; home < std::ssize(design_.allocation.registers()); ++home) {
      const std::string name = design_.name_of(Place{{}, home, true});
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

  [[nodiscard]] std::string less_cut(const std::string& columns) const {
    return truncates() ? columns + " - SQUARE_CUT" : columns;
  }

  [[nodiscard]] std::string constants_text() const {
    std::string text;
    if (truncates() && is_generic()) {
      text += "\n" + truncation_parameters(Op::square, error_weight(graph_, Op::square), "SQUARE");
    } else if (truncates()) {
      text += fmt::format("  localparam integer SQUARE_CUT = {};  // Columns that squares lack\n",
                          plan_.squares.cut);
    }
    if (is_unit()) {
      text += fmt::format("  localparam {} ONE = 1 << {};\n", wide_.range, less_cut("2 * FRAC"));
    }
    if (rounds_with_half(spec_.round)) {
      text += fmt::format("  localparam {} HALF = DROP > 0 ? 1 << {} : 0;  // Of an output LSB\n",
                          wide_.range, less_cut("DROP - 1"));
    }
    return text + "\n";
  }

  [[nodiscard]] std::string components_text() const {
    std::string text =
        "  // The components stay for a round, sign-extended to the width of their sums.\n"
        "  reg [SUM-1:0] q0_q, q1_q, q2_q, q3_q;\n"
        "  always @(posedge clk) begin\n    if (ce && load) begin\n";
    for (const char* const name : component_names) {
      text +=
          fmt::format(fmt::runtime(is_unit() ? "      {0}_q <= {{{{(SUM-USED+1){{{0}[USED-1]}}}}, "
                                               "{0}[USED-2:0]}};\n"
                                             : "      {0}_q <= {{{0}[WIDTH-1], {0}}};\n"),
                      name);
    }
    text += "    end\n  end\n";
    if (is_unit()) text += "  wire unused_high_bits = &{1'b0, q0, q1, q2, q3};\n";
    return text + "\n";
  }

  [[nodiscard]] std::string declarations_text() const {
    std::vector<std::string> names;
    for (int home = 0; home < std::ssize(design_.allocation.registers()); ++home) {
      names.push_back(design_.name_of(Place{{}, home, true}));
    }
    return statement_lines(fmt::format("reg {} {};", wide_.range, fmt::join(names, ", "))) +
           fmt::format("  reg [OUT_WIDTH-1:0] {};\n", fmt::join(entry_names, ", ")) +
           (spec_.has_overflow() ? "  reg overflow_q;\n" : "");
  }

  void introduce_unit(const Place& unit) {
    std::vector<std::string> names;
    for (const int task : design_.tasks_on(unit)) names.push_back(design_.name_of(task));
    netlist().comment(fmt::format("{} gives {}.", design_.name_of(unit), fmt::join(names, ", ")));
  }

  // A negated term is its complement here, and needs 1 added.
  Bits select_operand(const Place& unit, int side, const Net& net) {
    Multiplexer select;
    for (const int task : design_.tasks_on(unit)) {
      const Slot& slot = at(design_.schedule, task);
      const Term& term = at(at(design_.tasks, task).operands, slot.swapped ? 1 - side : side);
      std::string value = "0";
      if (term.task != no_task) {
        const Place place = design_.allocation.place(term.task, slot.time);
        value = select.operand(wires_.at(design_.name_of(place)));
      }
      if (term.doublings > 0) value = fmt::format("({} << {})", value, term.doublings);
      select.choose((term.negated ? "~" : "") + value, step_of(task));
    }
    const int depth = static_cast<int>(std::bit_width(select.size() - 1));
    return netlist().assign(net, select.text(), select.operands, {depth * circuit_.timing().gate});
  }

  [[nodiscard]] bool subtracts(int task) const {
    const auto& [a, b] = at(design_.tasks, task).operands;
    return a.negated || b.negated;
  }

  Bit select_carry(const Place& unit, const std::string& name) {
    Steps carries = 0;
    Steps busy = 0;
    for (const int task : design_.tasks_on(unit)) {
      busy |= step_of(task);
      if (subtracts(task)) carries |= step_of(task);
    }
    if (carries == 0 || carries == busy) return carries == 0 ? zero_bit : one_bit;
    return netlist().assign({name}, steps_text(carries), {})[0];
  }

  Bits build_adder(const Place& unit, const std::string& name, const Format& format) {
    const std::size_t first_cell = netlist().cells.size();
    const Bits a = select_operand(unit, 0, format.net(name + "_a"));
    const Bits b = select_operand(unit, 1, format.net(name + "_b"));
    const Bit carry = select_carry(unit, name + "_carry");
    for (std::size_t cell = first_cell; cell < netlist().cells.size(); ++cell) {
      selects_.push_back(cell);
    }
    if (!is_generic()) {
      return add(circuit_,
                 {.name = name, .a = {a}, .b = {b}, .shape = {format.width}, .carry_in = carry})
          .bits;
    }
    std::string sum = carry == one_bit ? "$0 + $1 + 1" : "$0 + $1";
    if (!carry.is_constant())
      sum += fmt::format(" + {{{{({} - 1){{1'b0}}}}, $2}}", format.width_text);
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
    // They read `step`, which is not delayed.
    for (const std::size_t cell : selects_) netlist().cells[cell].stage = 0;
  }

  void load(const std::string& name, Steps steps, const Bits& value) {
    const bool always = std::popcount(steps) == design_.frame.interval;
    netlist().drive({},
                    fmt::format("always @(posedge clk) if (ce{}) {} <= $0;",
                                always ? "" : " && " + steps_text(steps), name),
                    {value}, {});
  }

  void load_registers() {
    netlist().comment("Values wait here for their last use.");
    int index = 0;
    for (const Register& home : design_.allocation.registers()) {
      load(design_.name_of(Place{{}, index++, true}), design_.load_steps(home),
           wires_.at(design_.name_of(home.source)));
    }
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
    append(subtracts(task) ? 1 : 0, "1");
    return text.empty() ? "0" : text;
  }

  Bits build_entry(const Place& unit, const std::string& name) {
    Multiplexer constants;
    for (const int task : design_.tasks_on(unit)) {
      constants.choose(constant_text(task), step_of(task));
    }
    if (constants.text() == "0") return select_operand(unit, 0, wide_.net(name));
    const Bits value = select_operand(unit, 0, wide_.net(name + "_a"));
    const Bits constant = netlist().assign(wide_.net(name + "_b"), constants.text(), {});
    return netlist().assign(wide_.net(name), "$0 + $1", {value, constant});
  }

  Bits extended(const std::string& name, const Bits& entry) {
    if (!is_unit()) return entry;
    return netlist().assign({name + "_extended", spec_.out_width, 0, range_of("OUT_WIDTH")},
                            "{{(OUT_WIDTH-FULL+1){$0[FULL-1]}}, $0[FULL-2:0]}", {entry});
  }

  void build_entries() {
    const Fit fit{wide_.width_text, less_cut("DROP"), "", spec_.dropped_bits() - plan_.squares.cut};
    std::string overflows;
    std::vector<Bits> flags;
    for (const Place& unit : design_.units(Kind::entry)) {
      const std::string name = design_.name_of(unit);
      introduce_unit(unit);
      const Bits entry = build_entry(unit, name);
      const auto [result, flag] = spec_.has_overflow()
                                      ? fit_block(circuit_, spec_, name, entry, fit)
                                      : std::array{extended(name, entry), Bits{}};
      Steps busy = 0;
      for (const int task : design_.tasks_on(unit)) {
        load(design_.name_of(task), step_of(task), result);
        busy |= step_of(task);
      }
      overflows += fmt::format(" || ${} && {}", flags.size(), steps_text(busy));
      flags.push_back(flag);
    }
    if (!spec_.has_overflow()) return;
    netlist().comment("The flag gathers a sample's entries, and starts afresh as they leave.");
    const Bits gathered = netlist().assign(
        {"any_overflow"}, "overflow_q && !" + steps_text(design_.step_of(spec_.stages)) + overflows,
        flags);
    load("overflow_q", (1U << design_.frame.interval) - 1, gathered);
    netlist().drive({}, "assign overflow = overflow_q;", {}, {});
  }

  const Design& design_;
  const Spec& spec_;
  const Graph& graph_;
  Plan plan_;
  Format narrow_;
  Format wide_;
  Circuit circuit_;
  std::map<std::string, Bits> wires_;  // By the name of their place.
  std::vector<std::size_t> selects_;   // Cells.
};

}  // namespace

Netlist shared_datapath(const Design& design, const Graph& graph) {
  return SharedLowering(design, graph).lower_all();
}

}  // namespace quatrot::shared
