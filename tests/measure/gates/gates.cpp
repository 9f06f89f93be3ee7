#include "measure/gates/simulator.hpp"
#include "sim/cosim/stimulus/random.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

// A buffer takes 10 ps for each femtofarad of load, and the gate takes 25 ps.
constexpr const char* toy_liberty = R"lib(/* toy */ library (toy) {
  time_unit : "1ps"; capacitive_load_unit (1, ff); nom_voltage : 2.0
  lu_table_template (slew_by_load) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("0, 100"); index_2 ("0, 1, 2");
  }
  cell ("buf") { // Names may be quoted.
    pin (A) { direction : input; capacitance : 1; }
    pin (Y) { direction : output; function : "A";
      timing () { related_pin : "A";
        cell_rise (slew_by_load) { values ("0, 10, 20", \
                                           "50, 60, 70"); }
        cell_fall (slew_by_load) { values ("0, 10, 20", "50, 60, 70"); }
        rise_transition (scalar) { values ("0"); } fall_transition (scalar) { values ("0"); } } } }
  cell (xor) {
    pin (A, B) { direction : input; capacitance : 2; }
    pin (Y) { direction : output; function : "A^B";
      timing () { related_pin : "A B";
        cell_rise (scalar) { values ("25"); } cell_fall (scalar) { values ("25"); }
        rise_transition (scalar) { values ("0"); } fall_transition (scalar) { values ("0"); } } } }
  cell (timeless) {
    pin (A) { direction : input; capacitance : 1; }
    pin (Y) { direction : output; function : "A"; } }
})lib";

Library toy_library() { return {"toy.lib", "", parse_liberty(toy_liberty, "toy.lib")}; }

/// y is a XOR a late copy of a, and drives 1 fF.
Activity activity_of_hazard(const std::string& late_copy) {
  const Netlist netlist = parse_blif(".inputs a\n.outputs z\n" + late_copy +
                                     ".subckt xor A=a B=late Y=y\n.subckt buf A=y Y=z\n");
  GateSimulator gates(netlist, toy_library());
  gates.drive(netlist.ports.at("a")[0], true);
  gates.settle();
  CHECK_FALSE(gates.level(netlist.ports.at("z")[0]));
  return gates.take_activity();
}

TEST_CASE("cell functions follow Liberty's precedence") {
  const std::map<std::string, TruthTable> names = {{"A", truth_of_variable(0, 3)},
                                                   {"B", truth_of_variable(1, 3)},
                                                   {"C", truth_of_variable(2, 3)}};
  CHECK(truth_of("A B + C", names) == TruthTable{0, 0, 0, 1, 1, 1, 1, 1});
  CHECK(truth_of("A & B ^ C", names) == TruthTable{0, 0, 0, 1, 0, 1, 0, 0});
  CHECK(truth_of("!A*(B|C)'", names) == TruthTable{1, 0, 0, 0, 0, 0, 0, 0});
  CHECK(truth_of("(1)(C) + 0", names) == names.at("C"));
  for (const char* bad : {"", "A +", "(A", "A)", "D"}) {
    CHECK(contains(error_of([&] { truth_of(bad, names); }), "cannot evaluate"));
  }
}

TEST_CASE("a cell is read in picoseconds and picofarads, whichever way its tables lie") {
  const CellType buffer = cell_type(toy_library(), "buf");
  CHECK(buffer.capacitances.at(0) == doctest::Approx(0.001));
  const LookupTable& delay = buffer.outputs.at(0).arcs.at(0).delay;
  CHECK(delay.at(0.0015, 0) == doctest::Approx(15));
  CHECK(delay.at(0.001, 50) == doctest::Approx(35));
  CHECK(delay.at(0.004, 100) == doctest::Approx(90));
  CHECK(supply_voltage(toy_library()) == 2);
  CHECK(contains(error_of([] { cell_type(toy_library(), "timeless"); }), "no delay tables"));
}

TEST_CASE("a glitch counts if it outlasts the gate's delay, and is swallowed if not") {
  const Activity short_pulse = activity_of_hazard(".subckt buf A=a Y=late\n");  // It takes 20 ps.
  CHECK(short_pulse.toggles == 2);
  CHECK(short_pulse.switched_pf == doctest::Approx(0.005));
  CHECK(short_pulse.needed_pf == doctest::Approx(0.005));

  const Activity long_pulse =  // 30 ps
      activity_of_hazard(".subckt buf A=a Y=b\n.conn b c\n.subckt buf A=c Y=late\n");
  CHECK(long_pulse.toggles == 7);
  CHECK(long_pulse.switched_pf == doctest::Approx(0.008));
  CHECK(long_pulse.needed_pf == doctest::Approx(0.006));
}

TEST_CASE("a combinational loop is refused") {
  const Netlist ring = parse_blif(".subckt xor A=$true B=y Y=y\n");
  CHECK(contains(error_of([&] { GateSimulator(ring, toy_library()); }), "loop"));
}

TEST_CASE("a damaged library gives an error and nothing worse") {
  CHECK(contains(error_of([] { parse_liberty("\nmodule m;", "m.v"); }), "m.v:2: not a Liberty"));
  std::string nested;
  for (int depth = 0; depth < 100'000; ++depth) nested += "library(){";
  CHECK(contains(error_of([&] { parse_liberty(nested, "deep.lib"); }), "nest over 32"));

  const std::string whole = toy_liberty;
  for (std::size_t size = 0; size < whole.size(); size += 7) {
    CHECK(contains(error_of([&] { parse_liberty(whole.substr(0, size), "cut.lib"); }), "cut.lib"));
  }
  Random random(1);
  int refused = 0;
  for (int trial = 0; trial < 500; ++trial) {
    std::string text = whole;
    text.erase(random.below(static_cast<int>(text.size())), 1 + random.below(8));
    const auto read = [&] { cell_type({"", "", parse_liberty(text, "")}, "buf"); };
    refused += error_of(read).empty() ? 0 : 1;
  }
  CHECK(refused > 100);
}

}  // namespace
}  // namespace quatrot::measure
