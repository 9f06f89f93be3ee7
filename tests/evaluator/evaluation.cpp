// These cases compare the cells of whole units with the golden model, with no Verilog in between.
#include "generator/build.hpp"
#include "generator/ir/evaluator.hpp"
#include "generator/ir/netlist.hpp"
#include "generator/spec/latency.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/ports.hpp"
#include "sim/cosim/stimulus.hpp"
#include "tests/generator/unit.hpp"

namespace quatrot {
namespace {

Evaluator::Ports ports_for(const Spec& spec, const Result& result) {
  Evaluator::Ports ports;
  const Fields entries = signature_of(spec).outputs;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Integer code(to_string(result.r[i]));
    ports[entries[i].name] = code < 0 ? code + power_of_two(spec.out_width) : code;
  }
  if (spec.has_overflow()) ports["overflow"] = int{result.overflow};
  if (spec.has_invalid()) ports["invalid"] = int{result.invalid};
  return ports;
}

/// Sends samples back to back, and counts those whose result is wrong or in the wrong clock.
int wrong_results(const Spec& spec, const Unit& unit, int samples) {
  const Model model(spec);
  Stimulus stimulus(spec, 1);
  Evaluator evaluator(unit.netlist);
  const int interval = spec.clocks_per_result();
  const int load_clock = unit.rounds ? unit.rounds->load_clock : 0;
  const int latency = core_spec(spec).stages;
  const Fields components = signature_of(spec).inputs;
  std::vector<Quaternion> sent;
  int wrong = 0;
  for (int clock = 0; clock < samples * interval + latency; ++clock) {
    const int step = clock % interval;
    if (step == 0) sent.push_back(stimulus.next().q);
    Evaluator::Ports inputs = {{"step", 1 << step}, {"load", int{step == load_clock}}};
    for (std::size_t i = 0; i < components.size(); ++i) {
      inputs[components[i].name] = step == load_clock ? sent.back()[i] : -1;
    }
    const Evaluator::Ports outputs = evaluator.clock(inputs);
    const int start = clock - latency;
    if (start < 0 || start % interval != 0) continue;
    wrong += outputs == ports_for(spec, model(sent[start / interval])) ? 0 : 1;
  }
  return wrong;
}

void check_random_units(unsigned seed, int count, int widest, int samples) {
  std::mt19937 random(seed);
  for (int i = 0; i < count; ++i) {
    const std::string options = test::random_options(random, widest);
    CAPTURE(options);
    const Spec spec = test::spec_of(options);
    CHECK(wrong_results(spec, build_unit(spec), samples) == 0);
  }
}

TEST_CASE("the cells of hundreds of units match the golden model") {
  check_random_units(1, 300, 12, 24);
  check_random_units(2, 20, 64, 8);
}

TEST_CASE("so do shared units at their fastest, where every sum waits in a register") {
  for (const char* graph : {"", "--arch paper", "--input unit", "--input unit --arch paper"}) {
    for (const char* target :
         {"asic --squarers 1", "asic --squarers 2", "ice40 --squarers 1", "ice40 --squarers 2",
          "xilinx --squarers 2", "ecp5 --dsp --squarers 1"}) {
      Spec spec = test::spec_of(fmt::format("--width 9 --stages 22 {} --target {}", graph, target));
      CAPTURE(command_line("generate", spec));
      spec.frequency = max_frequency;
      CHECK(wrong_results(spec, build_unit(spec), 12) == 0);
    }
  }
}

TEST_CASE("so do those of thousands" * doctest::test_suite("long")) {
  check_random_units(3, 2000, 20, 60);
  check_random_units(4, 200, 64, 30);
}

template <class Kind>
Cell& last_cell(Unit& unit) {
  return *std::find_if(unit.netlist.cells.rbegin(), unit.netlist.cells.rend(),
                       [](const Cell& cell) { return cell.is<Kind>(); });
}

TEST_CASE("the evaluator sees a wrong carry, and a register too many") {
  const Spec spec = test::spec_of("--width 6 --round exact --target asic");
  Unit carried = build_unit(spec);
  Bit& carry = last_cell<cell::Add>(carried).operands.back()[0];
  carry = ~carry;
  CHECK(wrong_results(spec, carried, 8) > 0);
  Unit late = build_unit(spec);
  Cell& widest = *std::ranges::max_element(late.netlist.cells, {}, [](const Cell& cell) {
    return cell.is<cell::Delay>() ? cell.operands[0].size() : 0;
  });
  ++std::get<cell::Delay>(widest.kind).clocks;
  CHECK(wrong_results(spec, late, 8) > 0);
}

TEST_CASE("the checker sees each kind of fault") {
  const Unit sound = build_unit(test::spec_of("--width 6 --target asic"));
  const auto check_fault = [&](const char* fault, const auto& plant) {
    Unit unit = sound;
    plant(unit, last_cell<cell::Add>(unit));
    CHECK_THROWS_WITH(check(unit.netlist), doctest::Contains(fault));
  };
  check_fault("wrong widths", [](Unit&, Cell& add) { add.operands[0].pop_back(); });
  check_fault("out of range", [](Unit&, Cell& add) { add.operands[0][0] = {0, 6}; });
  check_fault("another stage", [](Unit&, Cell& add) { add.operands[0][0] = {0, 0}; });
  check_fault("later cell", [](Unit& unit, Cell& add) {
    add.operands[0] = unit.netlist.bits_of(add.results[0]);
  });
  check_fault("another block", [](Unit& unit, Cell& add) {
    add.operands[0][0] = unit.netlist.bits_of(last_cell<cell::BlockInput>(unit).results[0])[0];
  });
  check_fault("taken", [](Unit& unit, Cell&) { unit.netlist.nets[1].name = "q0"; });
}

}  // namespace
}  // namespace quatrot
