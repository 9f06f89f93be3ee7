#include <fmt/format.h>

#include <cmath>

#include "measure/flows/asic.hpp"
#include "measure/flows/fpga.hpp"
#include "measure/flows/power.hpp"
#include "measure/gates/simulator.hpp"
#include "measure/sweep/results.hpp"
#include "quatrot/generate.hpp"
#include "support/output_file.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

constexpr const char* registered_nand = R"(
module top (input clk, input [W-1:0] a, input [W-1:0] b, output reg [W-1:0] y);
  always @(posedge clk) y <= ~(a & b);
endmodule)";

std::string nands(int count) { return fmt::format("localparam W = {};{}", count, registered_nand); }

std::vector<Port> nand_ports(int count) {
  return {{"clk", true, 1, "", false},
          {"a", true, count, "", false},
          {"b", true, count, "", false},
          {"y", false, count, "", false}};
}

/// Returns the first number that the reference script prints, or nothing if the case is skipped.
std::optional<double> yardstick_figure(const std::string& flow, const std::string& verilog,
                                       const std::string& top) {
  const auto script = test::shared_data("../yardstick/measure");
  if (!script || !test::has_reference_yosys()) return std::nullopt;
  const ScratchFolder scratch;
  write_file(scratch.path() / "design.v", verilog);
  return std::stod(test::must_run({{*script, flow, "design.v", top}, scratch.path()}).out);
}

TEST_CASE("area is the sum of the library's cells") {
  const MappedUnit unit = map_to_cells(nands(3), "top");
  CHECK(unit.area == 3 * (24 + 96));  // The cells are NAND2X1 and DFFPOSX1.
  CHECK(unit.flip_flops == 3);
  CHECK(unit.delay_ps > 10);
  CHECK(unit.delay_ps < 200);
}

TEST_CASE("an unmapped cell is an error, and so is Verilog that Yosys refuses") {
  const std::string boxed =
      "(* blackbox *) module box (input a, output y); endmodule\n"
      "module top (input d, f, output q); box b (d ^ f, q); endmodule";
  CHECK(contains(error_of([&] { map_to_cells(boxed, "top"); }), "box cell was not mapped"));
  CHECK(contains(error_of([] { map_to_cells("module top (", "top"); }), "syntax error"));
}

TEST_CASE("the iCE40 wrapper is not counted, trims nothing and does not limit the clock") {
  const PlacedUnit unit =
      place_and_route(ice40_family, ice40_family.devices.at(1), nands(8), "top", nand_ports(8));
  CHECK(unit.cells.luts == 8);
  CHECK(unit.cells.flip_flops == 8);
  // nextpnr adds a cell for each constant.
  CHECK(unit.logic_cells >= 8);
  CHECK(unit.logic_cells <= 10);
  CHECK(unit.fmax_mhz > 300);
}

TEST_CASE("a unit that does not fit is a result") {
  // The part is made out to be larger, so that it is nextpnr that finds out.
  const Device overrated{"hx1k", "tq144", 7680};
  const PlacedUnit unit =
      place_and_route(ice40_family, overrated, nands(400), "top", nand_ports(400));
  CHECK(unit.cells.luts == 400);
  CHECK(unit.logic_cells >= 400);
  CHECK_FALSE(unit.fmax_mhz.has_value());
}

TEST_CASE("the gate-level run of a stream unit is checked against the golden model") {
  const Spec spec = resolve({.width = 4,
                             .target = Target::asic,
                             .reset = Reset::async_low,
                             .order = Order::xyzw,
                             .squarers = 2});
  const Library library = load_library();
  MappedUnit unit = map_to_cells(generate(spec), spec.name, library);
  const auto rotations = random_rotations(100, 1);
  const Energy moving = measure_energy(spec, unit.netlist, library, rotations);
  CHECK(moving.glitch_picojoules > 0);
  CHECK(moving.glitch_picojoules < moving.picojoules);

  std::swap(unit.netlist.ports.at("m_axis_tdata")[0], unit.netlist.ports.at("m_axis_tdata")[1]);
  CHECK(contains(error_of([&] { measure_energy(spec, unit.netlist, library, rotations); }),
                 "differs from the golden model"));
}

TEST_CASE("a still input costs the clock's energy and no more") {
  const Spec spec =
      resolve({.width = 4, .input = Input::unit, .target = Target::asic, .stages = 1});
  const Library library = load_library();
  const MappedUnit unit = map_to_cells(generate(spec), spec.name, library);
  const Energy still = measure_energy(spec, unit.netlist, library, random_rotations(1, 1));
  constexpr double clock_pin_pf = 0.0279235;  // This is the pin of DFFPOSX1.
  CHECK(still.toggles == 2);
  CHECK(still.picojoules == doctest::Approx(unit.flip_flops * clock_pin_pf * 1.8 * 1.8));
  constexpr double clock_pulse_pj = 0.006865 + 0.11034;  // These are for the sharpest edges.
  CHECK(still.internal_picojoules.value() == doctest::Approx(unit.flip_flops * clock_pulse_pj));
}

TEST_CASE("area is as the reference script measures it" * doctest::test_suite("slow")) {
  const std::string verilog = generate(test::spec_of("--width 4 --target asic --stages 1"));
  const auto area = yardstick_figure("asic", verilog, "quatrot");
  if (!area) return;
  CHECK(map_to_cells(verilog, "quatrot").area == doctest::Approx(*area).epsilon(0.02));
}

/// Counts the toggles of every net, with the cells as the library's Verilog models.
std::string toggle_bench(const Netlist& netlist, const std::string& stimulus) {
  std::string text = "`timescale 1ns/1ps\nmodule bench;\ninteger toggles = 0;\n";
  text += fmt::format("reg drive [0:{}];\n", netlist.net_count);
  for (std::size_t net = 0; net < netlist.net_count; ++net) {
    text += fmt::format("wire n{0}; always @(n{0}) toggles = toggles + 1;\n", net);
  }
  text += fmt::format("assign n{} = 0, n{} = 1;\n", net_low, net_high);
  for (const std::string& port : names_of(signature_of(resolve()).inputs)) {
    for (const Net net : netlist.ports.at(port))
      text += fmt::format("assign n{0} = drive[{0}];\n", net);
  }
  int number = 0;
  for (const auto& [type, pins] : netlist.instances) {
    text += fmt::format("{} g{} (", type, number++);
    for (const auto& [pin, net] : pins) text += fmt::format(".{}(n{}),", pin, net);
    text.replace(text.size() - 1, 1, ");\n");
  }
  return text + "initial begin\n" + stimulus + "$display(\"%0d\", toggles);\nend\nendmodule\n";
}

/// Gives a timing arc the typical delays of the cell's Verilog model, whatever its load.
void take_model_delays(LibertyGroup& timing, const std::string& model) {
  const std::size_t path = model.find("(" + timing.text("related_pin") + " *> Y) = (");
  if (path == std::string::npos) return;
  const std::size_t start = model.find("= (", path) + 3;
  const auto names = split_at(model.substr(start, model.find(')', start) - start), ',');
  for (auto& table : timing.groups) {
    if (!table.type.starts_with("cell_")) continue;
    const std::string name = test::words(names.at(table.type == "cell_rise" ? 0 : 1)).at(0);
    const double typical = std::stod(model.substr(model.find(':', model.find(name + " =")) + 1));
    const double as_simulated = std::round(typical * 100 + 1e-6) / 100;  // The models round so.
    table = {table.type, {"scalar"}, {{"values", {std::to_string(as_simulated)}}}, {}};
  }
}

Library with_model_delays(Library library, const std::string& models) {
  for (auto& cell : library.root.groups) {
    if (cell.type != "cell") continue;
    const std::size_t start = models.find("module " + cell.names.at(0) + " ");
    if (start == std::string::npos || cell.names[0].starts_with("TBUF")) continue;  // Three-state
    const std::string model = models.substr(start, models.find("endmodule", start) - start);
    for (auto& pin : cell.groups) {
      for (auto& timing : pin.groups) take_model_delays(timing, model);
    }
  }
  return library;
}

TEST_SUITE("long") {
  TEST_CASE("toggle counts are near those of Icarus with the library's Verilog model") {
    const Spec spec = resolve({.width = 8, .round = Round::exact, .stages = 0});
    const Library library = load_library();
    const Netlist netlist = map_to_cells(generate(spec), spec.name, library).netlist;
    const std::string models = std::filesystem::path(default_liberty).replace_extension(".v");
    GateSimulator gates(netlist, with_model_delays(library, read_file(models)));
    std::string stimulus;
    const Fields components = signature_of(spec).inputs;
    const auto rotations = random_rotations(100, 1);
    for (const auto& rotation : rotations) {
      const Quaternion q = quaternion_of(codes_for(spec, rotation).value());
      for (int bit = 0; bit < 4 * spec.width; ++bit) {
        const Net net = netlist.ports.at(components[bit % 4].name)[bit / 4];
        const bool level = ((q[bit % 4] >> (bit / 4)) & 1) != 0;
        gates.drive(net, level);
        stimulus += fmt::format("drive[{}] = {:d};", net, level);
      }
      gates.settle();
      stimulus += "#50;\n";
      if (&rotation != rotations.data()) continue;
      gates.take_activity();
      stimulus += "toggles = 0;\n";
    }
    const ScratchFolder scratch;
    write_file(scratch.path() / "bench.v", toggle_bench(netlist, stimulus));
    test::must_run(
        {{"iverilog", "-gspecify", "-Ttyp", "-s", "bench", "bench.v", models}, scratch.path()});
    const double theirs = std::stod(test::must_run({{"vvp", "a.out"}, scratch.path()}).out);
    const auto ours = static_cast<double>(gates.take_activity().toggles);
    MESSAGE("toggles: ", ours, " against ", theirs, " in Icarus");
    CHECK(ours == doctest::Approx(theirs).epsilon(0.05));
  }

  TEST_CASE("plain at 16 bits is within 5 % of the reference design") {
    const auto reference = test::shared_data("../yardstick/plain.v");
    if (!reference || !test::has_reference_yosys()) return;
    const std::string ours =
        generate(resolve({.round = Round::exact, .arch = Arch::plain, .stages = 0}));
    const auto figure = [&](const char* flow) {
      return doctest::Approx(yardstick_figure(flow, read_file(*reference), "plain").value())
          .epsilon(0.05);
    };
    CHECK(map_to_cells(ours, "quatrot").area == figure("asic"));
    CHECK(synthesise_fpga(ice40_family, ours, "quatrot").cells.luts == figure("ice40"));
  }
}

}  // namespace
}  // namespace quatrot::measure
