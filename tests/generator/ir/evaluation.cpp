// These cases compare the cells of whole units with the golden model, with no Verilog in between.
#include "generator/build.hpp"
#include "generator/ir/check.hpp"
#include "generator/ir/evaluator.hpp"
#include "generator/ir/netlist.hpp"
#include "generator/spec/kind.hpp"
#include "generator/spec/options.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

Evaluator::Ports ports_for(const Spec& spec, const Outputs& result) {
  Evaluator::Ports ports;
  const Signature signature = signature_of(spec);
  for (std::size_t i = 0; i < signature.outputs.size(); ++i) {
    const Field& field = signature.outputs[i];
    const Integer code(to_string(result.values[i]));
    ports[field.name] = code < 0 ? code + power_of_two(field.width) : code;
  }
  for (const std::string& flag : signature.flags) ports[flag] = int{result.flag(flag)};
  return ports;
}

/// Runs a kept matrix from its start to its last clock, and adds its results to the ports.
void add_kept_matrix(Evaluator& matrix, int latency, int interval, Evaluator::Ports& ports) {
  Evaluator::Ports results;
  for (int clock = 1; clock <= latency; ++clock) {
    ports["step"] = 1 << clock % interval;
    results = matrix.clock(ports);
  }
  ports["matrix_overflow"] = results.at("overflow");
  ports.merge(results);
}

/// Sends samples back to back, and counts those whose result is wrong or in the wrong clock.
int wrong_results(const Spec& spec, const Unit& unit, int samples) {
  const Reference reference = reference_for(spec);
  Stimulus stimulus(spec, 1);
  Evaluator evaluator(unit.netlists.back().netlist);
  Evaluator matrix(unit.netlists.front().netlist);
  const UnitKind kind = kind_of(spec);
  const auto* kept = std::get_if<kind::KeptMatrix>(&kind);
  const auto* folded = std::get_if<kind::Folded>(&kind);
  const int load_clock = folded != nullptr ? folded->sharing.load_clock(spec.stages) : 0;
  const int interval = spec.clocks_per_result();
  const int latency = unit.netlists.back().latency;
  const Fields fields = signature_of(spec).inputs;
  std::vector<Inputs> sent;
  int wrong = 0;
  for (int clock = 0; clock < samples * interval + latency; ++clock) {
    const int step = clock % interval;
    if (step == 0) sent.push_back(stimulus.next());
    Evaluator::Ports inputs = {{"step", 1 << step}, {"load", int{step == load_clock}}};
    for (std::size_t i = 0; i < fields.size(); ++i) {
      inputs[fields[i].name] = step == load_clock ? sent.back()[i] : -1;
    }
    if (kept != nullptr)
      add_kept_matrix(matrix, unit.netlists.front().latency, kept->sharing.interval, inputs);
    const Evaluator::Ports outputs = evaluator.clock(inputs);
    const int start = clock - latency;
    if (start < 0 || start % interval != 0) continue;
    wrong += outputs == ports_for(spec, reference(sent[start / interval])) ? 0 : 1;
  }
  return wrong;
}

void check_random_units(unsigned seed, int count, int widest, int samples,
                        const auto& draw_options) {
  std::mt19937 random(seed);
  for (int i = 0; i < count; ++i) {
    const std::string options = draw_options(random, widest);
    CAPTURE(options);
    const Spec spec = test::spec_of(options);
    CHECK(wrong_results(spec, build_unit(spec), samples) == 0);
  }
}

TEST_CASE("the cells of hundreds of units match the golden model" * doctest::test_suite("check")) {
  check_random_units(1, 300, 12, 24, test::random_options);
  check_random_units(2, 20, 64, 8, test::random_options);
}

TEST_CASE("so do those of units that rotate" * doctest::test_suite("check")) {
  check_random_units(5, 120, 10, 16, test::random_rotator_options);
  check_random_units(6, 6, 64, 4, test::random_rotator_options);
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
  check_random_units(3, 2000, 20, 60, test::random_options);
  check_random_units(4, 200, 64, 30, test::random_options);
  check_random_units(7, 500, 20, 40, test::random_rotator_options);
}

template <class Kind>
Cell& last_cell(Unit& unit) {
  return *std::find_if(unit.netlists[0].netlist.cells.rbegin(),
                       unit.netlists[0].netlist.cells.rend(),
                       [](const Cell& cell) { return cell.is<Kind>(); });
}

TEST_CASE("the evaluator sees a wrong carry, and a register too many") {
  const Spec spec = test::spec_of("--width 6 --round exact --target asic");
  Unit carried = build_unit(spec);
  Bit& carry = last_cell<cell::Add>(carried).operands.back()[0];
  carry = ~carry;
  CHECK(wrong_results(spec, carried, 8) > 0);
  Unit late = build_unit(spec);
  Cell& widest = *std::ranges::max_element(
      late.netlists[0].netlist.cells, {},
      [](const Cell& cell) { return cell.is<cell::Delay>() ? cell.operands[0].size() : 0; });
  ++std::get<cell::Delay>(widest.kind).clocks;
  CHECK(wrong_results(spec, late, 8) > 0);
}

TEST_CASE("the checker sees each kind of fault") {
  const Unit sound = build_unit(test::spec_of("--width 6 --target asic"));
  const auto check_fault = [&](const char* fault, const auto& plant) {
    Unit unit = sound;
    plant(unit, last_cell<cell::Add>(unit));
    CHECK_THROWS_WITH(check(unit.netlists[0].netlist), doctest::Contains(fault));
  };
  check_fault("wrong widths", [](Unit&, Cell& add) { add.operands[0].pop_back(); });
  check_fault("out of range", [](Unit&, Cell& add) { add.operands[0][0] = {0, 6}; });
  check_fault("another stage", [](Unit&, Cell& add) { add.operands[0][0] = {0, 0}; });
  check_fault("later cell", [](Unit& unit, Cell& add) {
    add.operands[0] = unit.netlists[0].netlist.bits_of(add.results[0]);
  });
  check_fault("another submodule", [](Unit& unit, Cell& add) {
    add.operands[0][0] =
        unit.netlists[0].netlist.bits_of(last_cell<cell::SubmoduleInput>(unit).results[0])[0];
  });
  check_fault("taken", [](Unit& unit, Cell&) { unit.netlists[0].netlist.nets[1].name = "q0"; });
}

}  // namespace
}  // namespace quatrot
