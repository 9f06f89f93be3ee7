#include <fmt/format.h>

#include "measure/flows/asic.hpp"
#include "measure/flows/period.hpp"
#include "quatrot/generate.hpp"
#include "support/output_file.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

/// The time unit is `picoseconds`. A flip-flop takes 300 ps and needs 70; a gate takes `gate_ps`.
Library timed_library(const std::string& unit, double picoseconds, double gate_ps) {
  const auto arc = [&](const char* pin, const char* kind, double delay) {
    return fmt::format(R"(timing () {{ related_pin : {0}; {1};
        cell_rise (scalar) {{ values ({2}); }} rise_transition (scalar) {{ values (0); }}
        cell_fall (scalar) {{ values ({2}); }} fall_transition (scalar) {{ values (0); }} }})",
                       pin, kind, delay / picoseconds);
  };
  const std::string text =
      fmt::format(R"(library (timed) {{
      delay_model : table_lookup; time_unit : {0}; capacitive_load_unit (1, ff);
      cell (gate) {{
        pin (A) {{ direction : input; capacitance : 1; }}
        pin (Y) {{ direction : output; function : "A"; {1} }} }}
      cell (flop) {{ ff (S, N) {{ next_state : D; clocked_on : C; }}
        pin (C) {{ direction : input; capacitance : 1; clock : true; }}
        pin (D) {{ direction : input; capacitance : 1;
          timing () {{ related_pin : C; timing_type : setup_rising;
            rise_constraint (scalar) {{ values ({3}); }} fall_constraint (scalar) {{ values ({3}); }} }} }}
        pin (Q) {{ direction : output; function : S; {2} }} }} }})",
                  unit, arc("A", "timing_sense : positive_unate", gate_ps),
                  arc("C", "timing_type : rising_edge", 300), 70 / picoseconds);
  return {"timed.lib", "", parse_liberty(text, "timed.lib")};
}

MappedUnit gate_between_flip_flops() {
  MappedUnit unit;
  unit.netlist = parse_blif(".inputs clk\n.subckt flop\n.subckt gate\n");
  unit.verilog = fmt::format(R"(module {} (clk, a, y);
      input clk; input a; output y; wire b; wire c;
      flop first (.C(clk), .D(a), .Q(b));
      gate middle (.A(b), .Y(c));
      flop last (.C(clk), .D(c), .Q(y));
    endmodule)",
                             mapped_top);
  return unit;
}

TEST_CASE("the period is clock-to-output, logic and setup, in any unit of time") {
  const MappedUnit unit = gate_between_flip_flops();
  CHECK(clock_period_ps(unit, timed_library("1ns", 1000, 41)) == 411);
  CHECK(clock_period_ps(unit, timed_library("100ps", 100, 41)) == 411);
  CHECK(clock_period_ps(unit, timed_library("1ps", 1, 41)) == 411);
  CHECK(clock_period_ps(unit, timed_library("1ns", 1000, 250'000)) == 250'370);
}

TEST_CASE("a cell that OpenSTA does not know is an error, and no clock gives no period") {
  Library library = timed_library("1ns", 1000, 41);
  library.root.groups.erase(library.root.groups.begin());
  MappedUnit unit = gate_between_flip_flops();
  CHECK(contains(error_of([&] { clock_period_ps(unit, library); }), "could not read every cell"));
  unit.netlist.ports.erase("clk");
  CHECK_FALSE(clock_period_ps(unit, library).has_value());
}

constexpr const char* accumulator = R"(
module top (input clk, input rst_n, input signed [5:0] a, output reg signed [5:0] y);
  always @(posedge clk or negedge rst_n) if (!rst_n) y <= 0; else y <= y * a + 1;
endmodule)";

TEST_CASE("the period is that of the logic, not that of an asynchronous reset") {
  const MappedUnit unit = map_to_cells(accumulator, "top");
  CHECK(clock_period_ps(unit) > unit.delay_ps);
}

TEST_CASE("the period is as the reference script measures it" * doctest::test_suite("slow")) {
  const auto script = test::shared_data("../yardstick/measure");
  if (!script || !test::has_reference_yosys()) return;
  const ScratchFolder scratch;
  const std::string verilog = generate(test::spec_of("--width 4 --target asic --stages 2"));
  write_file(scratch.path() / "unit.v", verilog);
  const auto reference =
      test::words(test::must_run({{*script, "clock", "unit.v", "quatrot"}, scratch.path()}).out);
  const MappedUnit unit = map_to_cells(verilog, "quatrot");
  CHECK(unit.area == std::stod(reference.at(0)));
  CHECK(clock_period_ps(unit) == std::stod(reference.at(1)));
}

TEST_CASE("the period is what OpenSTA finds with SkyWater's library as shipped, wire loads too") {
  const auto sky130 = test::shared_data("sky130hd_tt.lib.gz");
  if (!sky130) return;
  const Library library = load_library({*sky130});
  const MappedUnit unit = map_to_cells(accumulator, "top", library);
  const ScratchFolder scratch;
  write_file(scratch.path() / "shipped.lib", read_unpacked(*sky130));
  write_file(scratch.path() / "cells.v", unit.verilog);
  write_file(scratch.path() / "time.tcl", fmt::format(R"(read_liberty shipped.lib
      read_verilog cells.v; link_design {}
      create_clock -period 100 clk
      set_input_delay 0 -clock clk [delete_from_list [all_inputs] [get_ports clk]]
      set_output_delay 0 -clock clk [all_outputs]
      report_worst_slack -digits 3
      )",
                                                      mapped_top));
  const auto report =
      test::words(test::must_run({{"sta", "-no_splash", "-exit", "time.tcl"}, scratch.path()}).out);
  CHECK(clock_period_ps(unit, library).value() ==
        doctest::Approx(1000 * (100 - std::stod(report.back()))));
}

}  // namespace
}  // namespace quatrot::measure
