#include <set>

#include "generator/blocks/logic.hpp"
#include "generator/build.hpp"
#include "generator/passes/period.hpp"
#include "generator/passes/stages.hpp"
#include "generator/units/dump.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

BuildContext empty_circuit() {
  return {{}, {.timing = {.gate = 100, .adder = 50, .sum = 50, .carry = 10}}};
}

// Builds one select after another, each of the given width.
BuildContext chain_of(const std::vector<int>& widths) {
  BuildContext context = empty_circuit();
  Bits value = input(context.netlist, net_over("in", 0, 8));
  for (const int width : widths) {
    const Bits fitted = Word{value, 0, true}.columns(0, width);
    value = context.netlist.add(cell::Choose{}, {value, fitted, inverted(fitted)},
                                {net_over("step", 0, width)})[0];
  }
  return context;
}

// The last net is the result. Returns the period.
int pipelined_period(BuildContext& context, const Clocking& clocking) {
  Netlist& netlist = context.netlist;
  const Bits result = netlist.bits_of(netlist.cells.back().results[0]);
  netlist.append({cell::Output{"out"},
                  pipeline(context, clocking, {result}),
                  {},
                  top_scope,
                  clocking.registers},
                 {});
  return period_of(context.netlist, context.technology, clocking.outside);
}

std::vector<int> stages_of(const BuildContext& context) {
  std::vector<int> stages;
  for (const Cell& cell : context.netlist.cells) {
    if (!cell.is<cell::Delay>()) stages.push_back(cell.stage.value_or(-1));
  }
  return stages;
}

TEST_CASE("pipeline registers split the delay evenly") {
  BuildContext context = chain_of({8, 8, 8, 8, 8, 8});
  CHECK(pipelined_period(context, {2}) == 200);
  CHECK(stages_of(context) == std::vector{0, 0, 0, 1, 1, 2, 2, 2});
}

TEST_CASE("spare registers divide the other logic, though one slow cell sets the period") {
  const auto stages_with_logic = [](bool balances) {
    BuildContext context = chain_of(std::vector<int>(8, 8));
    context.technology.timing.multiply = 800;
    context.technology.uses_dsp = true;
    Netlist& netlist = context.netlist;
    const Bits value = netlist.bits_of(netlist.cells.back().results[0]);
    netlist.add(cell::Multiply{}, {value, value}, {net_over("product", 0, 16, true)});
    CHECK(pipelined_period(context, {.registers = 5, .balances = balances}) == 800);
    std::set<int> stages;
    for (const Cell& cell : netlist.cells) {
      if (cell.is<cell::Choose>()) stages.insert(cell.stage.value_or(-1));
    }
    return stages.size();
  };
  CHECK(stages_with_logic(false) == 1);
  CHECK(stages_with_logic(true) == 4);
}

TEST_CASE("a pipeline register that has a choice goes where the fewest bits cross") {
  BuildContext early = chain_of({4, 30, 8});
  BuildContext late = chain_of({30, 4, 8});
  CHECK(pipelined_period(early, {1}) == 200);
  CHECK(pipelined_period(late, {1}) == 200);
  CHECK(stages_of(early) == std::vector{0, 0, 1, 1, 1});
  CHECK(stages_of(late) == std::vector{0, 0, 0, 1, 1});
}

TEST_CASE("spare registers go to the outputs, then to the inputs") {
  BuildContext context = chain_of({8, 8});
  CHECK(pipelined_period(context, {4}) == 100);
  CHECK(stages_of(context) == std::vector{0, 2, 3, 4});
}

TEST_CASE("a period takes as few pipeline registers as meet it, and the ports get theirs") {
  BuildContext relaxed = chain_of({8, 8, 8, 8});
  CHECK(pipelined_period(relaxed, {.registers = 3, .period = 250}) == 200);
  CHECK(stages_of(relaxed) == std::vector{0, 2, 2, 3, 3, 3});
  BuildContext enclosed = chain_of({8, 8, 8, 8});
  CHECK(pipelined_period(enclosed, {.registers = 3, .at_inputs = true, .at_outputs = true}) == 200);
  CHECK(stages_of(enclosed) == std::vector{0, 1, 1, 2, 2, 3});
}

TEST_CASE("a period counts clock-to-output, setup and the load on a register") {
  BuildContext context = chain_of({8});
  Timing& timing = context.technology.timing;
  timing.launch = 30;
  timing.capture = 7;
  timing.drive = 2;
  // Each of the 8 columns reads a bit as part of its condition, and one of them twice more.
  CHECK(pipelined_period(context, {.registers = 2, .at_inputs = true, .at_outputs = true}) ==
        30 + 2 * 10 + 100 + 7);
}

TEST_CASE("the dump lists each cell with its stage and its time") {
  const Spec spec = test::spec_of("--width 4 --target asic --stages 1");
  const Unit unit = build_unit(spec);
  const Netlist& netlist = unit.netlists[0].netlist;
  const std::string dump = dump_netlist(spec, unit);
  CHECK(std::ranges::count(dump, '\n') == netlist.cells.size() + 3);
  CHECK(test::contains(dump, "\n    0      0  -             q0%0[3:0] = input()\n"));
  CHECK(test::contains(dump, "\n    1      -  -             overflow = output("));
  const Technology technology = technology_for(spec);
  const int period = period_of(netlist, technology, unit.netlists[0].outside);
  CHECK(test::contains(dump, fmt::format("period is {} ps", period)));
  // A register's output comes a clock-to-output after the edge, and later if it is loaded.
  const std::size_t line = dump.rfind('\n', dump.find(" = delay("));
  CHECK(std::stoi(dump.substr(line + 6)) >= technology.timing.launch);
}

TEST_CASE("ripples overlap") {
  BuildContext context = empty_circuit();
  Bits value = input(context.netlist, net_over("in", 0, 11));
  for (int i = 0; i < 3; ++i) {
    value = context.netlist.add(cell::Add{AdderStyle::ripple}, {value, value, {zero_bit}},
                                {net_over("sum", 0, 11)})[0];
  }
  CHECK(pipelined_period(context, {0}) == 3 * 100 + 10 * 10);
}

TEST_CASE("a pipeline register runs diagonally through ripples") {
  BuildContext context = empty_circuit();
  const Bits in = input(context.netlist, net_over("in", 0, 40));
  context.netlist.add(cell::Add{AdderStyle::ripple}, {in, inverted(in), {zero_bit}},
                      {net_over("sum", 0, 40)});
  CHECK(pipelined_period(context, {1}) == 100 + 19 * 10);
  std::string nets;
  for (const Cell& cell : context.netlist.cells) {
    for (const int id : cell.results) {
      const Net& net = context.netlist.nets[id];
      nets += fmt::format("{}@{}:{} ", net.name, cell.stage.value_or(-1), net.width());
    }
  }
  CHECK(nets ==
        "in@0:40 sum_lo@0:20 sum_lo_carry@0:1 in@1:20 sum_lo@1:20 sum_lo_carry@1:1 sum_hi@1:20 ");
}

TEST_CASE("deep pipelines put registers inside the squarers") {
  std::set<std::optional<int>> stages;
  const Unit unit = build_unit(test::spec_of("--target ice40 --stages 8"));
  for (const Cell& cell : unit.netlists[0].netlist.cells) {
    if (cell.scope == 0 && !cell.is_timeless()) stages.insert(cell.stage);
  }
  CHECK(stages.size() >= 3);
}

}  // namespace
}  // namespace quatrot
