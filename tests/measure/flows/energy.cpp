#include <fmt/format.h>

#include "measure/flows/asic.hpp"
#include "measure/flows/period.hpp"
#include "measure/flows/power.hpp"
#include "measure/gates/simulator.hpp"
#include "quatrot/generate.hpp"
#include "support/output_file.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

// Energies are in femtojoules. The flip-flop's output takes 50 ps to change.
constexpr const char* powered_liberty = R"lib(library (powered) {
  time_unit : "1ps"; capacitive_load_unit (1, ff); voltage_unit : "1V";
  power_lut_template (by_slew_and_load) {
    variable_1 : input_transition_time; variable_2 : total_output_net_capacitance;
    index_1 ("0, 100"); index_2 ("0, 4"); }
  power_lut_template (by_both_loads) {
    variable_1 : total_output_net_capacitance; variable_2 : input_transition_time;
    variable_3 : equal_or_opposite_output_net_capacitance;
    index_1 ("0, 4"); index_2 ("0"); index_3 ("0, 9"); }
  cell (nand) {
    pin (A) { direction : input; capacitance : 1; }
    pin (B) { direction : input; capacitance : 1;
      internal_power () { when : "!A Y"; power (scalar) { values ("3"); } } }
    pin (Y) { direction : output; function : "!(A B)";
      timing () { related_pin : "A B";
        cell_rise (scalar) { values ("10"); } cell_fall (scalar) { values ("10"); }
        rise_transition (scalar) { values ("0"); } fall_transition (scalar) { values ("0"); } }
      internal_power () { related_pin : A;
        rise_power (by_slew_and_load) { values ("10, 30", "50, 70"); }
        fall_power (scalar) { values ("-1"); } }
      internal_power () { related_pin : B; related_pg_pin : VDD; power (scalar) { values ("100"); } }
      internal_power () { related_pin : B; related_pg_pin : VSS; power (scalar) { values ("200"); } }
  } }
  cell (flop) { ff (S, N) { next_state : D; clocked_on : C; }
    pin (C) { direction : input; capacitance : 1;
      internal_power () { rise_power (scalar) { values ("5"); } fall_power (scalar) { values ("7"); } }
      internal_power () { when : "D Q"; rise_power (scalar) { values ("2"); } } }
    pin (D) { direction : input; capacitance : 2;
      internal_power () { rise_power (scalar) { values ("11"); } fall_power (scalar) { values ("13"); } } }
    pin (Q) { direction : output; function : S;
      timing () { related_pin : C; timing_type : rising_edge;
        cell_rise (scalar) { values ("20"); } cell_fall (scalar) { values ("20"); }
        rise_transition (scalar) { values ("50"); } fall_transition (scalar) { values ("50"); } }
      internal_power () { related_pin : C; power (by_both_loads) { values ("40, 99", "80, 99"); } }
  } }
})lib";

/// The flip-flop's next state is the NAND of its state and `b`.
struct Toggler {
  explicit Toggler(const std::string& liberty = powered_liberty)
      : gates(netlist, {"", "", parse_liberty(liberty, "")}) {}

  double femtojoules_to_set(const std::string& port, bool level) {
    gates.drive(netlist.ports.at(port)[0], level);
    if (port == "clk" && level) gates.clock_flip_flops();
    gates.settle();
    return 1000 * gates.take_activity().internal_pj;
  }

  Netlist netlist =
      parse_blif(".inputs clk b\n.subckt flop C=clk D=d Q=q\n.subckt nand A=q B=b Y=d\n");
  GateSimulator gates;
};

TEST_CASE_FIXTURE(Toggler, "the energy inside cells is that of the tables, reckoned by hand") {
  using doctest::Approx;
  CHECK(gates.knows_internal_energy());
  CHECK(femtojoules_to_set("b", true) == Approx(3));  // The gate's output stays.
  // The terms are the clock, Q at 1 fF, the gate's fall and D's.
  CHECK(femtojoules_to_set("clk", true) == Approx(5 + 50 - 1 + 13));
  CHECK(femtojoules_to_set("clk", false) == Approx(7));
  // The gate rises at 50 ps and 2 fF, in the middle of its table.
  CHECK(femtojoules_to_set("clk", true) == Approx(5 + 50 + 40 + 11));
  CHECK(femtojoules_to_set("clk", false) == Approx(7));
  CHECK(femtojoules_to_set("clk", true) == Approx(5 + 50 - 1 + 13));
  CHECK(femtojoules_to_set("b", false) == Approx(100 + 200 + 11));  // Both supplies count.
  CHECK(femtojoules_to_set("clk", false) == Approx(7));
  CHECK(femtojoules_to_set("clk", true) == Approx(2));  // The state stays high.
}

TEST_CASE("energy follows the library's units, and is unknown if a cell's tables are") {
  const auto with = [](const std::string& old, const std::string& fresh) {
    std::string text = powered_liberty;
    return text.replace(text.find(old), old.size(), fresh);
  };
  CHECK(Toggler(with("1V", "100mV")).femtojoules_to_set("b", true) == doctest::Approx(0.03));
  CHECK(Toggler(with("1, ff", "1, pf")).femtojoules_to_set("b", true) == doctest::Approx(3000));
  CHECK_FALSE(Toggler(with("50, 70", "50")).gates.knows_internal_energy());
  CHECK_FALSE(Toggler(with("!A Y", "!Z")).gates.knows_internal_energy());
}

TEST_CASE("the energy inside cells is near OpenSTA's, for as much switching" *
          doctest::test_suite("slow")) {
  if (opensta_version() != "OpenSTA 2.0.17") return test::skip("it reckons as OpenSTA 2.0.17 does");
  const Spec spec = test::spec_of("--width 4 --target asic --stages 2");
  const Library library = load_library();
  const MappedUnit unit = map_to_cells(generate(spec), spec.name, library);
  const Energy ours = measure_energy(spec, unit.netlist, library, random_rotations(1000, 1));

  const ScratchFolder scratch;
  write_file(scratch.path() / "cells.v", unit.verilog);
  write_file(scratch.path() / "power.tcl",
             fmt::format(R"(read_liberty {}
      read_verilog cells.v; link_design {}
      create_clock -period 1000 clk
      set_power_activity -global -activity {}
      report_power -digits 5
      )",
                         default_liberty, mapped_top,
                         ours.toggles / static_cast<double>(unit.netlist.instances.size())));
  const std::string report =
      test::must_run({{"sta", "-no_splash", "-exit", "power.tcl"}, scratch.path()}).out;
  // It gives watts at 1 MHz, and charges every toggle for both a rise and a fall.
  const double theirs = number_after(report, "\nTotal").value() * 1e6 / 2;
  // It spreads the toggles evenly over the nets, where we count each.
  CHECK(ours.internal_picojoules > theirs / 1.4);
  CHECK(ours.internal_picojoules < theirs * 1.4);
}

}  // namespace
}  // namespace quatrot::measure
