#include <fmt/format.h>

#include "measure/flows/asic.hpp"
#include "measure/flows/period.hpp"
#include "measure/flows/power.hpp"
#include "measure/gates/cell.hpp"
#include "measure/gates/delays.hpp"
#include "quatrot/generate.hpp"
#include "support/output_file.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {

void write_library_in_parts(const std::filesystem::path& drivers,
                            const std::filesystem::path& rest) {
  const auto part = [](bool of_drivers) {
    LibertyGroup root = load_library().root;
    std::erase_if(root.groups, [&](const LibertyGroup& group) {
      const bool drives = contains(group.name(), "INV") || contains(group.name(), "BUF");
      return group.type == "cell" && drives != of_drivers;
    });
    return liberty_text(root);
  };
  write_file(drivers, test::gzipped(part(true)));
  write_file(rest, part(false));
}

namespace {

/// The gate takes 10 ps with no load, and 30 ps with the second load of the template.
std::string toy_gate(const std::string& name, const std::string& function,
                     const std::string& more = "") {
  return fmt::format(R"(cell ({}) {{ {}
    pin (A) {{ direction : input; capacitance : 1; }}
    pin (Y) {{ direction : output; function : "{}";
      timing () {{ related_pin : A;
        cell_rise (by_load) {{ values ("10, 30"); }} rise_transition (scalar) {{ values (0); }}
  }} }} }})",
                     name, more, function);
}

struct ToyFiles {
  ScratchFolder scratch;
  std::filesystem::path first =
      add("first", "1, ff", 2, toy_gate("buf", "A") + toy_gate("inv", "!A"));

  [[nodiscard]] std::filesystem::path add(const std::string& name, const std::string& unit,
                                          int second_load, const std::string& cells) const {
    write_file(scratch.path() / name, fmt::format(R"(library ({}) {{
      time_unit : 1ps; capacitive_load_unit ({});
      lu_table_template (by_load) {{ variable_1 : total_output_net_capacitance; index_1 ("0, {}"); }}
      {} }})",
                                                  name, unit, second_load, cells));
    return scratch.path() / name;
  }
};

TEST_CASE("a library is written as tools can read it, whatever its own style") {
  CHECK(liberty_text(parse_liberty("library(a){ area : 2 /* um; */\n f : !A // b\n m (1,x); m ();\n"
                                   "ff (Q, N) {} }",
                                   "")) ==
        "library (\"a\") {\narea : \"2\";\nf : \"!A\";\nm (1, \"x\");\nm ();\n"
        "ff (\"Q\", \"N\") {\n}\n}\n");
}

TEST_CASE_FIXTURE(ToyFiles, "each file's cells keep their own table templates") {
  const Library library = load_library({first, add("second", "1.0, FF", 4, toy_gate("big", "A"))});
  const auto delay_at_2_ff = [&](const char* cell) {
    return cell_type(library, cell).outputs.at(0).arcs.at(0).delay.at(0.002, 0);
  };
  CHECK(delay_at_2_ff("buf") == doctest::Approx(30));
  CHECK(delay_at_2_ff("big") == doctest::Approx(20));
  CHECK(library.digest != load_library({first}).digest);
}

TEST_CASE_FIXTURE(ToyFiles, "files that make no library together are refused") {
  const auto refusal = [](const std::vector<std::filesystem::path>& files) {
    return error_of([&] { load_library(files); });
  };
  const auto other = add("other", "1, pf", 2, toy_gate("big", "A"));
  CHECK(contains(refusal({first, other}), "other has another capacitive_load_unit"));
  CHECK(contains(refusal({first, first}), "the cell buf is in both"));
  CHECK(contains(refusal({other}), "there is no inverter"));
  CHECK(contains(error_of([&] { load_library({first}, {"b*"}); }), "there is no buffer"));
}

TEST_CASE_FIXTURE(ToyFiles, "a number that is not finite is refused with its place") {
  const auto refusal = [&](const std::string& from, const std::string& to,
                           const std::vector<std::string>& dont_use = {}) {
    std::string cell = toy_gate("NAND", "A", "area : 7;");
    cell.replace(cell.find(from), from.size(), to);
    return error_of([&] { load_library({first, add("second", "1, ff", 2, cell)}, dont_use); });
  };
  CHECK(contains(refusal("30", "nan"), "cell (NAND), pin (Y), timing (), cell_rise (by_load"));
  CHECK(contains(refusal("30", "NaN"), "values holds nan, which is not a finite number"));
  CHECK(contains(refusal("10", "-inf"), "values holds -inf"));
  CHECK(contains(refusal("7", "1e999"), "cell (NAND): area holds inf"));
  CHECK(contains(refusal("capacitance : 1", "capacitance : nan"), "pin (A): capacitance holds"));
  CHECK(refusal("30", "nan", {"NAND"}).empty());
  CHECK(refusal("area : 7", "cell_footprint : nand2").empty());
}

TEST_CASE_FIXTURE(ToyFiles, "marked cells and those that match a pattern are left out") {
  std::string cells = toy_gate("kept", "A", "dont_use : false;") + toy_gate("a;$b", "A");
  for (const std::string mark :
       {"dont_use", "always_on", "is_isolation_cell", "is_level_shifter"}) {
    cells += toy_gate(mark, "A", mark + " : true;");
  }
  const std::vector files = {first, add("marked", "1, ff", 2, cells)};
  const Library library = load_library(files, {"?;$*", "always_on"});
  std::string left;
  for (const auto& group : library.root.groups)
    left += group.type == "cell" ? group.name() + " " : "";
  CHECK(left == "buf inv kept ");
  CHECK(library.digest != load_library(files).digest);
  // A report can then merge the results of releases that left no cells out.
  CHECK(load_library({first}).digest == content_hash(read_file(first)));
}

TEST_CASE_FIXTURE(ToyFiles, "a library in parts gives a right unit as large as the whole does" *
                                doctest::test_suite("slow")) {
  const std::vector files = {scratch.path() / "drivers.lib.gz", scratch.path() / "rest.lib"};
  write_library_in_parts(files[0], files[1]);
  const Library library = load_library(files);
  const Spec spec = test::spec_of("--width 4 --stages 1 --target asic");
  const MappedUnit unit = map_to_cells(generate(spec), spec.name, library);
  const MappedUnit whole = map_to_cells(generate(spec), spec.name);
  CHECK(unit.area == doctest::Approx(whole.area).epsilon(0.02));
  CHECK(unit.delay_ps == doctest::Approx(whole.delay_ps).epsilon(0.1));
  CHECK(measure_energy(spec, unit.netlist, library, random_rotations(100, 1)).picojoules > 0);
}

std::string toy_arc(const std::string& pins, const std::string& type, const std::string& delay) {
  return fmt::format(R"(timing () {{ related_pin : "{}"; timing_type : {};
      cell_fall (scalar) {{ values ("{}"); }} fall_transition (scalar) {{ values (0); }} }})",
                     pins, type, delay);
}

/// Its setup time is 7 ps. `pins` are its inputs besides D, and `state` says what they do.
std::string toy_flip_flop(const std::string& name, int area, const std::string& delay,
                          const std::string& pins, const std::string& state) {
  return fmt::format(R"(cell ({}) {{ area : {}; ff (S, N) {{ clocked_on : C; next_state : D; {} }}
    pin ({}) {{ direction : input; capacitance : 1; }}
    pin (D) {{ direction : input; capacitance : 1; timing () {{ related_pin : C;
      timing_type : setup_rising; rise_constraint (scalar) {{ values (7); }} }} }}
    pin (Q) {{ direction : output; function : S; {} {} }} }})",
                     name, area, state, pins, toy_arc("C", "rising_edge", delay),
                     toy_arc("R", "clear", "900"));
}

CellDelays toy_delays(const std::string& flip_flops, const std::string& gate_delay = "20") {
  const ToyFiles files;
  const std::string gate = fmt::format(R"lib(cell (nand) {{ area : 1;
    pin (A, B) {{ direction : input; capacitance : 1; }}
    pin (Y) {{ direction : output; function : "!(A B)"; {} }} }})lib",
                                       toy_arc("A B", "combinational", gate_delay));
  return delays_of(load_library({files.first, files.add("more", "1, ff", 2, gate + flip_flops)}));
}

TEST_CASE("the delays are those of the plainest flip-flop, with its set and reset tied off") {
  const std::string plain = toy_flip_flop("plain", 9, "100", "C", "");
  const std::string reset = toy_flip_flop("reset", 8, "200", "C, R", "clear : R;");
  const std::string large = toy_flip_flop("large", 20, "150", "C, R", "clear : R;");
  const std::string both = toy_flip_flop("both", 7, "300", "C, R, P", "clear : R; preset : P;");
  const std::string enabled = toy_flip_flop("enabled", 1, "50", "C, E", "next_state : \"D E\";");
  CHECK(toy_delays(enabled + both + reset + plain) == CellDelays{20, 107});
  CHECK(toy_delays(enabled + both + large + reset) == CellDelays{20, 207});
  CHECK(toy_delays(enabled + both) == CellDelays{20, 307});
  CHECK(contains(error_of([&] { toy_delays(enabled); }), "a D flip-flop without an enable"));
}

TEST_CASE("a library whose delays --delays would refuse is refused") {
  const auto flip_flop = [](const char* delay) { return toy_flip_flop("f", 9, delay, "C", ""); };
  CHECK(toy_delays(flip_flop("99993"), "100000") == CellDelays{100'000, 100'000});
  CHECK(test::mentions(error_of([&] { toy_delays(flip_flop("99994")); }),
                       {" 20 ps", "100001 ps", "time_unit"}));
  for (const char* delay : {"100001", "1e30", "0", "-5"})
    CHECK(contains(error_of([&] { toy_delays(flip_flop("1"), delay); }), "from 1 to 100000"));
}

/// Checks that a unit planned for the library is right in it, and meets its clock.
void check_clocked_unit(const Library& library, int megahertz, const std::string& flip_flop) {
  const auto [gate_ps, flip_flop_ps] = delays_of(library);
  const Spec spec = test::spec_of(fmt::format(
      "--width 4 --target asic --frequency {} --delays {}/{}", megahertz, gate_ps, flip_flop_ps));
  const MappedUnit unit = map_to_cells(generate(spec), spec.name, library);
  CHECK(unit.flip_flops > 0);
  CHECK(unit.netlist.count(flip_flop) == unit.flip_flops);
  CHECK(measure_energy(spec, unit.netlist, library, random_rotations(100, 1)).internal_picojoules >
        0);
  CHECK(clock_period_ps(unit, library).value() <= 1e6 / megahertz);
}

TEST_CASE("a unit is measured in a library whose only flip-flop has a set and a reset" *
          doctest::test_suite("slow")) {
  check_clocked_unit(load_library({default_liberty}, {"DFFPOSX1", "DFFNEGX1"}), 200, "DFFSR");
}

TEST_CASE("IHP's library, whose flip-flops all have a reset, plans and measures a unit" *
          doctest::test_suite("slow")) {
  const auto file = test::shared_data("sg13g2_typ.lib.gz");
  if (!file) return;
  const Library library = load_library({*file});
  CHECK(delays_of(library) == CellDelays{101, 354});
  check_clocked_unit(library, 100, "sg13g2_dfrbp");
}

TEST_CASE("SkyWater's library maps as shipped, with no lpflow cell" * doctest::test_suite("slow")) {
  const auto file = test::shared_data("sky130hd_tt.lib.gz");
  if (!file) return;
  const Library library = load_library({*file});
  const Spec spec = test::spec_of("--width 4 --stages 1 --target asic");
  const MappedUnit unit = map_to_cells(generate(spec), spec.name, library);
  CHECK(unit.netlist.count("sky130_fd_sc_hd__") > 100);
  CHECK(unit.netlist.count("sky130_fd_sc_hd__lpflow") == 0);
  CHECK(measure_energy(spec, unit.netlist, library, random_rotations(100, 1)).picojoules > 0);
}

}  // namespace
}  // namespace quatrot::measure
