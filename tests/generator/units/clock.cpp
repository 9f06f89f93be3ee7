// These cases check --frequency, --register and --liberty, as far as the generator alone can.
#include "generator/units/pipelined/clock.hpp"
#include "generator/build.hpp"
#include "generator/passes/period.hpp"
#include "generator/spec/kind.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"
#include "measure/gates/delays.hpp"
#include "measure/gates/library.hpp"
#include "support/output_file.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

using doctest::Contains;
using test::contains;
using test::spec_of;
using test::verilog_of;

std::string header_of(const std::string& verilog) {
  return replaced(verilog.substr(0, verilog.find("`default")), "\n//            ", "");
}

std::string refusal_of(const std::string& options) {
  const Finished run = test::run_quatrot(test::words("generate " + options));
  CHECK(run.out == "");
  return run.err;
}

TEST_CASE("a clock gets the fewest stages that meet it, and the finished cells bear that out") {
  std::mt19937 random(5);
  for (int built = 0; built < 40;) {
    const std::string text = built % 4 == 3 ? test::random_rotator_options(random, 10)
                                            : test::random_options(random, 14);
    CAPTURE(text);
    Spec spec = spec_of(text);
    if (spec.target == Target::generic || (spec.dsp && spec.target == Target::ice40)) continue;
    ++built;
    spec.given.stages = max_stages;
    spec.given.frequency = max_frequency;
    const double share = static_cast<double>(10 + random() % 90) / 100;
    spec.given.frequency =
        std::ceil(share * builder_for(resolve(spec.given))->reachable_clock(max_stages) / 1.01);
    spec.given.stages.reset();
    spec = settle(spec.given);
    const Technology technology = technology_for(spec);
    const ClockedNetlist last = build_unit(spec).netlists.back();
    const int period = period_of(last.netlist, technology, last.outside);
    // Each slice of a row has a decoder of its own, which loads its digit a little more.
    CHECK(technology.megahertz(period) >= 0.96 * spec.frequency);
    if (--spec.stages < std::max(1, rates_of(spec).least_latency)) continue;
    CHECK_THROWS_WITH(generate(spec),
                      Contains(fmt::format("needs --stages {}", spec.stages + 1).c_str()));
  }
}

TEST_CASE("a clock that cannot be met is refused with the best that can") {
  for (const std::string unit : {"--target asic", "--target ice40 --squarers 2"}) {
    const std::string refusal = refusal_of(unit + " --width 6 --frequency 5000");
    const std::string lead = "the best for this unit is ";
    REQUIRE(contains(refusal, lead));
    const double best = std::stod(refusal.substr(refusal.find(lead) + lead.size()));
    CHECK(spec_of(fmt::format("{} --width 6 --frequency {:.1f}", unit, best)).clocked());
    CHECK_THROWS(spec_of(fmt::format("{} --width 6 --frequency {:.1f}", unit, best + 0.2)));
  }
}

TEST_CASE("--serial takes the clocks that its first release took") {
  for (const std::string options :
       {"--target ice40 --width 4 --out-width 100 --input normalize --frequency 65.9",
        "--target ice40 --width 64 --input normalize --frequency 35.8",
        "--target xilinx --width 4 --out-width 130 --round zero --frequency 118.9"})
    CHECK(spec_of("--serial " + options).clocked());
}

TEST_CASE("under asic, gates drive the index of the normaliser's table") {
  for (const char* pace : {"--stages 30", "--frequency 150", "--frequency 215"}) {
    const Netlist netlist =
        build_unit(spec_of(fmt::format("--target asic --width 10 --input normalize {}", pace)))
            .netlists.back()
            .netlist;
    const auto table = std::ranges::find_if(
        netlist.cells, [](const Cell& cell) { return cell.is<cell::Table>(); });
    REQUIRE(table != netlist.cells.end());
    for (const Bit bit : table->operands[0]) CHECK(netlist.driver(bit.net).is<cell::Choose>());
  }
}

TEST_CASE("a Xilinx delay line ends in a flip-flop where a shift register would miss the clock") {
  const Spec spec = spec_of("--target xilinx --width 8 --frequency 300");
  const Technology technology = technology_for(spec);
  Netlist netlist = build_unit(spec).netlists.back().netlist;
  const auto clock = [&] {
    return technology.megahertz(period_of(netlist, technology, interface_delays(spec, technology)));
  };
  CHECK(clock() >= spec.frequency);
  for (Cell& cell : netlist.cells) {
    if (auto* delay = std::get_if<cell::Delay>(&cell.kind)) delay->ends_in_flip_flop = false;
  }
  CHECK(clock() < 0.9 * spec.frequency);
}

TEST_CASE(
    "neither a DSP multiplier nor the top row of a product refuses a clock that it can meet") {
  CHECK(spec_of("--target xilinx --dsp --arch direct --frequency 300").clocked());
  CHECK(spec_of("--target ecp5 --op rotate --round faithful --frequency 200").clocked());
}

TEST_CASE("a table, a wide product or a chain of sums is split where it would limit the clock") {
  const std::string normalizer = "--input normalize --width 8 --target ecp5 --frequency ";
  CHECK(contains(verilog_of(normalizer + "150"), "This part of the table"));
  CHECK_FALSE(contains(verilog_of(normalizer + "40"), "This part of the table"));
  const std::string wide = "--target ecp5 --dsp --op rotate --squarers 1 --width 24 --frequency ";
  CHECK(contains(verilog_of(wide + "100"), "from pieces"));
  CHECK_FALSE(contains(verilog_of(wide + "50"), "from pieces"));
  CHECK(spec_of("--target asic --squarers 5 --frequency 85").clocked());
}

TEST_CASE("the options of a clock are refused where they make no sense") {
  CHECK(contains(refusal_of("--frequency 100"), "needs a specific --target"));
  CHECK(contains(refusal_of("--register both --stages 1"), "--register both needs --stages 2"));
  CHECK(contains(refusal_of("--target asic --frequency 10 --stages 0"),
                 "the default under --frequency"));
  CHECK(contains(refusal_of("--target ice40 --frequency 50 --delays 90/200"), "--target asic"));
  CHECK(contains(refusal_of("--target asic --dont-use INVX8"), "--frequency"));
  CHECK(contains(refusal_of("--target asic --frequency 50 --delays 90"), "GATE/FLIP_FLOP"));
  for (const std::string bad : {"0", "0.5", "1e2", "100MHz", "1.2345", ".", "10001", "1.-5"})
    CHECK(contains(refusal_of("--target asic --frequency " + bad), "takes megahertz"));
  CHECK_THROWS_WITH(resolve({.target = Target::asic, .frequency = 100}), Contains("settle"));
}

TEST_CASE("the header states the clock, the latency and the registered ports") {
  const std::string unit = "--width 8 --target asic --frequency 156.250";
  const std::string header = header_of(verilog_of(unit));
  CHECK(contains(header, fmt::format("Latency     {} clock", spec_of(unit).stages)));
  CHECK(contains(header, "Built for an estimated 156.25 MHz"));
  CHECK(contains(header, "The results come straight from registers"));
  CHECK(spec_of(unit + " --stages 9").stages == 9);
  CHECK(spec_of("--target asic --frequency 1 --register none").stages == 1);
}

// Tells whether that bit is a register's own, with no gate after it.
bool is_held(const Netlist& netlist, Bit bit) {
  return bit.is_constant() ||
         (!bit.inverted && netlist.driver(bit.net).is<cell::Delay, cell::Register>());
}

bool ports_meet_registers(const Netlist& netlist, bool inputs) {
  for (const Cell& cell : netlist.cells) {
    for (const Bits& operand : cell.operands) {
      for (const Bit bit : operand) {
        const bool is_input = !bit.is_constant() && netlist.driver(bit.net).is<cell::Input>();
        if (inputs && is_input && (!cell.is<cell::Delay>() || bit.inverted)) return false;
        if (!inputs && cell.is<cell::Output>() && !is_held(netlist, bit)) return false;
      }
    }
  }
  return true;
}

TEST_CASE("a registered port meets its register with no gate between") {
  std::mt19937 random(6);
  for (int i = 0; i < 150; ++i) {
    const std::string options = test::random_options(random, 10);
    CAPTURE(options);
    const Spec spec = spec_of(options);
    if (spec.registered == Register::none) continue;
    const Netlist netlist = build_unit(spec).netlists.back().netlist;
    if (spec.registers_inputs() && !protocol_of(spec).has_ready)
      CHECK(ports_meet_registers(netlist, true));
    if (spec.registers_outputs()) CHECK(ports_meet_registers(netlist, false));
  }
  const Netlist bare = build_unit(spec_of("--width 6 --stages 1")).netlists.back().netlist;
  CHECK_FALSE(ports_meet_registers(bare, true));
  CHECK_FALSE(ports_meet_registers(bare, false));
}

TEST_CASE("a library's delays go into the header's command, which gives the file without it") {
  const ScratchFolder folder;
  const auto slow = folder.path() / "slow.lib";
  write_file(slow, replaced(read_file(measure::default_liberty), "time_unit : \"1ns\"",
                            "time_unit : \"2ns\""));
  const CellDelays own = measure::delays_of(measure::load_library());
  const CellDelays slower = measure::delays_of(measure::load_library({slow}));
  CHECK(slower.gate == doctest::Approx(2 * own.gate).epsilon(0.01));
  CHECK(slower.flip_flop == doctest::Approx(2 * own.flip_flop).epsilon(0.01));

  const std::string unit = "--width 8 --target asic --frequency 200";
  const auto with = [&](const std::string& library) {
    auto arguments = test::words("generate " + unit + " --liberty");
    arguments.push_back(library);
    return test::run_quatrot(arguments).out;
  };
  const std::string command = fmt::format("{} --delays {}/{}", unit, slower.gate, slower.flip_flop);
  CHECK(with(slow) == verilog_of(command));
  CHECK(spec_of(command).stages > spec_of(unit).stages);
  const auto code_of = [](const std::string& text) { return text.substr(text.find("`default")); };
  CHECK(code_of(with(measure::default_liberty)) == code_of(verilog_of(unit)));
}

}  // namespace
}  // namespace quatrot
