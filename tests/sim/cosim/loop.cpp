// These cases simulate units that have a loop: those of `--serial`, and those for a rate.
#include <fmt/format.h>

#include <set>
#include <sstream>

#include "generator/verilog/text.hpp"
#include "quatrot/timing.hpp"
#include "sim/cosim/bench.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "support/output_file.hpp"
#include "tests/generator/random_structures.hpp"
#include "tests/sim/cosim/rig.hpp"
#include "tests/sim/cosim/small_unit.hpp"

namespace quatrot::test {
namespace {

std::string pick(Random& random, const std::vector<std::string>& choices) {
  return choices[random() % choices.size()];
}

std::string random_modes(Random& random) {
  return pick(random, {"", " --op rotate"}) +
         pick(random, {" --round nearest", " --round even", " --round floor", " --round zero",
                       " --round faithful", " --input normalize"}) +
         pick(random, {"", " --overflow wrap", " --overflow clamp"}) +
         pick(random, {"", " --transpose"}) + pick(random, {"", " --reset async-low"});
}

std::string random_formats(Random& random, int widest, bool rotates) {
  const auto width = [&] { return min_width + random.below(widest - min_width + 1); };
  const int in = width();
  const int frac = 1 + random.below(in - 1);
  const int out = width();
  return fmt::format(" --width {} --frac {} --out-width {} --out-frac {}", in, frac, out,
                     random.below(out - 1)) +
         (rotates ? fmt::format(" --vector-width {} --vector-out-width {}", width(), width()) : "");
}

// The bench holds a unit to its own model, so that model is compared with the parallel unit's here.
void check_same_bits(const Spec& serial, std::string options) {
  if (serial.has_invalid()) {
    // The quotients may differ, and the bench checks the bound of every faithful unit by itself.
    CHECK(serial.round == Round::faithful);
    return;
  }
  if (serial.round == Round::faithful) options = replaced(options, "faithful", "nearest");
  const Reference one_adder = reference_for(serial);
  const Reference parallel = reference_for(spec_of(options));
  Stimulus stimulus(serial, 1);
  for (int n = 0; n < 200; ++n) {
    const Inputs inputs = stimulus.next();
    REQUIRE_MESSAGE((one_adder(inputs) == parallel(inputs)), options);
  }
}

/// A generic unit is generated with the default formats, and its instance sets others.
Instance instance_of(const std::string& options, const std::string& formats) {
  const bool is_generic = spec_of(options + formats).parameterised();
  Instance instance = generated(options + (is_generic ? "" : formats));
  instance.label = options + formats;
  instance.spec = spec_of(instance.label + " --name " + instance.spec.name);
  if (is_generic) {
    const auto parameters = cosim::format_parameters(instance.spec, instance.verilog);
    for (const auto& [name, value] : parameters)
      instance.parameters += fmt::format(".{}({}), ", name, value);
    instance.parameters += ".USER_WIDTH(5)";
    instance.user_width = 5;
  }
  return instance;
}

Instance random_instance(Random& random, int widest) {
  const std::string modes = random_modes(random);
  const std::string formats = random_formats(random, widest, spec_of(modes).rotates());
  const std::string target =
      pick(random, {"generic", "generic", "asic", "ice40", "ecp5", "xilinx"});
  Instance instance = instance_of(fmt::format("--serial --target {} --register {}{}", target,
                                              pick(random, {"none", "both"}), modes),
                                  formats);
  check_same_bits(instance.spec, modes + formats);
  return instance;
}

void check_structures(unsigned seed, int count, int widest, std::uint64_t vectors) {
  RandomStructures structures(seed);
  std::vector<Instance> instances;
  while (std::ssize(instances) < count) {
    const auto drawn = structures.next(widest, instances.size() % 3 == 2);
    instances.push_back(instance_of(drawn.modes, drawn.formats));
  }
  check_together(instances, vectors);
}

TEST_CASE("loops of every shape match the golden model in every cycle") {
  check_structures(2, 12, 6, 300);
}

TEST_CASE("loops of every shape match it in many formats" * doctest::test_suite("long")) {
  check_structures(3, 50, 8, 500);
  check_structures(4, 30, 20, 300);
  check_structures(5, 8, 48, 100);
}

TEST_CASE("the public timing model gives the handshakes of shared squarers too" *
          doctest::test_suite("slow")) {
  std::vector<Instance> instances;
  for (const std::string options :
       {"--structure shared1", "--structure shared2 --stages 15",
        "--structure shared5 --input unit --reset async-low", "--structure shared1 --op rotate",
        "--structure shared5 --op rotate --stages 1"})
    instances.push_back(generated("--width 4 " + options));
  check_together(instances, 2000);
}

TEST_CASE("the rate changes no bit, but for the neighbour that faithful picks") {
  for (const std::string options :
       {"--op rotate --round even", "--op rotate --input unit --arch direct --transpose"}) {
    for (const int rate : {2, 20, 60, 800})
      check_same_bits(spec_of(fmt::format("{} --clocks-per-result {}", options, rate)), options);
  }
}

void check_spread(std::uint64_t seed, int count, int widest, std::uint64_t vectors) {
  Random random(seed);
  std::vector<Instance> instances;
  while (std::ssize(instances) < count) instances.push_back(random_instance(random, widest));
  check_together(instances, vectors);
}

TEST_CASE("serial units give the bits of parallel ones") { check_spread(1, 8, 6, 200); }

TEST_CASE("serial units give the bits of parallel ones in many formats" *
          doctest::test_suite("long")) {
  check_spread(2, 40, 8, 500);
  check_spread(3, 30, 20, 200);
  check_spread(4, 12, 64, 100);
}

TEST_CASE("serial units are right in the extreme formats" * doctest::test_suite("long")) {
  std::vector<Instance> instances;
  for (const std::string options :
       {"--width 5 --round exact", "--width 64 --round exact", "--width 4 --frac 0",
        "--width 4 --out-width 30 --round even", "--width 9 --out-width 2 --round zero",
        "--width 4 --out-width 100 --input normalize --register inputs",
        "--width 64 --input normalize --op rotate --register outputs",
        "--width 4 --op rotate --vector-width 64 --vector-out-width 130"}) {
    instances.push_back(generated("--serial " + options));
  }
  check_together(instances, 200);
}

TEST_CASE("faults in a serial unit are caught") {
  struct SerialFault {
    std::string options, from, to, message;
  };
  const std::string held = "--register inputs";
  const std::string cleared = "{adds, stores} <= 0;";
  // A register that powers on clear is found out only by a reset in the midst of the traffic.
  const auto reset_keeps = [&](const std::string& bit, const std::string& value) {
    return fmt::format("{0} {1} <= cycles == 3 && {2};", cleared, bit, value);
  };
  const std::string valid_cleared = "out_valid_q <= 1'b0;";
  const std::vector<SerialFault> faults = {
      {"", "{MINUS, B, B, MORE}", "{PLUS, B, B, MORE}", "the result is wrong"},
      {"", "(stays_valid || !out_valid_q)", "1'b1", "overflow: expected 0"},
      {"", "if (ends) side_q <= side;", "side_q <= side;", "m_axis_t"},
      {"", "s_axis_tready = ends", "s_axis_tready = adds", "s_axis_tready: expected 0"},
      {"", "has_sample && !out_valid_q", "has_sample", "expected 0"},
      {"", "has_sample && !out_valid_q", "has_sample && m_axis_tready && !out_valid_q",
       "s_axis_tready: expected 1"},
      {"", "ends || stays_valid", "ends", "m_axis_tvalid: expected 1"},
      {"", cleared, reset_keeps("adds", "adds"), "s_axis_tready"},
      {"", valid_cleared, "out_valid_q <= cycles == 3 && out_valid_q;",
       "m_axis_tvalid: expected 0"},
      {"", valid_cleared, "out_valid_q <= cycles == 3 && ends;", "m_axis_tvalid: expected 0"},
      {"--reset async-low", " or negedge rst_n", "", "expected"},
      {held, "take = s_axis_tvalid && ready_q", "take = s_axis_tvalid", "expected"},
      {held, "starts = has_sample", "starts = s_axis_tvalid && has_sample", "expected"},
      {"--op rotate", "? r_aa : 0", "? r_aa : r_ab", "the result is wrong"},
      {"--input normalize", "(invalid && sum != R_AA)", "1'b0", "1 LSB or more"}};
  std::vector<Instance> instances;
  for (const SerialFault& fault : faults) {
    // The spaces give each unit a name of its own.
    Instance unit =
        generated("--serial --width 4 " + fault.options + std::string(instances.size(), ' '));
    REQUIRE(contains(unit.verilog, fault.from));
    unit.verilog = replaced(replaced(unit.verilog, fault.from, fault.to), "  wire ends;",
                            "  wire ends;\n  reg [1:0] cycles = 0;\n"
                            "  always @(posedge clk) if (cycles != 3) cycles <= cycles + 2'd1;");
    instances.push_back(unit);
  }
  const auto verdicts = run_together(instances, 1000);
  for (std::size_t i = 0; i < faults.size(); ++i) {
    INFO(faults[i].from << " becomes " << faults[i].to);
    CHECK(contains(verdicts[i].mismatch.value_or(Mismatch{}).what, faults[i].message));
  }
}

TEST_CASE("traffic resets a serial unit now and then, and lets most samples finish") {
  const Spec spec = spec_of("--serial");
  cosim::Traffic traffic(spec, 1);
  const auto unit = handshakes_of(spec);
  int resets = 0;
  int results = 0;
  for (int cycle = 0; cycle < 300 * spec.stages; ++cycle) {
    const bool is_finishing = unit->s_axis_tready({});
    const cosim::Controls controls = traffic.next(unit->m_axis_tvalid(), is_finishing);
    results += int{is_finishing};
    resets += int{controls.reset};
    unit->clock({true, controls.advance});
    if (controls.reset) unit->reset();
  }
  CHECK(resets > 20);
  CHECK(results > 2 * resets);
}

/// Counts the signals that change while the unit is idle, after it has given some results.
std::size_t restless_signals(const Spec& spec, const std::string& verilog) {
  const ScratchFolder scratch;
  {
    cosim::Simulation simulation({.verilog = verilog,
                                  .top = spec.name,
                                  .effort = cosim::Effort::quick_build,
                                  .traced = true});
    cosim::Bench bench(spec, cosim::Wires(simulation, spec), cosim::random_source(spec, 1, 2), 1);
    cosim::run_cycles(simulation, {&bench, 1});
    simulation.signal("rst").set_bit(false);
    simulation.eval();
    simulation.trace(scratch.path() / "idle.vcd");
    for (std::uint64_t time = 0; time < 100; ++time) {
      simulation.signal("clk").set_bit(time % 2 == 0);
      simulation.eval(time);
    }
  }
  const std::string waves = read_file(scratch.path() / "idle.vcd");
  std::istringstream lines(waves.substr(waves.find("\n#10\n") + 1));
  std::set<std::string> codes;
  for (std::string line; std::getline(lines, line);) {
    if (line[0] == '#') continue;
    const std::string code = line.substr(line[0] == 'b' ? line.find(' ') + 1 : 1);
    if (!contains(waves, " " + code + " clk $end")) codes.insert(code);
  }
  return codes.size();
}

TEST_CASE("an idle serial unit does not switch" * doctest::test_suite("long")) {
  for (const std::string options : {"", "--op rotate --input normalize --register both"}) {
    const Instance unit = generated("--serial --width 4 " + options);
    CHECK(restless_signals(unit.spec, unit.verilog) == 0);
    CHECK(restless_signals(unit.spec,
                           replaced(unit.verilog, "side_q <= side;",
                                    "side_q <= side; else if (!out_valid_q) side_q <= ~side_q;")) >
          0);
  }
}

TEST_CASE("options that mean nothing for a serial unit are refused with the reason") {
  for (const auto& [options, reason] : std::vector<std::pair<std::string, std::string>>{
           {"--stages 3", "--stages cannot be used with --serial"},
           {"--arch direct", "one way to use it"},
           {"--squarers 1", "no squarer"},
           {"--dsp --target ecp5", "no multiplier"},
           {"--input unit", "would not make --serial smaller"},
           {"--interface valid", "needs --interface axis"},
           {"--exhaustive --width 7", "263 clocks for each of its 2^28 inputs"}}) {
    const Finished run = run_quatrot(words("verify --serial " + options));
    CHECK(run.status == 2);
    CHECK(contains(run.err, reason));
  }
}

TEST_CASE("only a slow unit gets fewer vectors") {
  CHECK(affordable_vectors(spec_of("--squarers 1"), 100'000) == 100'000);
  CHECK(affordable_vectors(spec_of("--serial"), 100'000) == 10'902);
  CHECK(affordable_vectors(spec_of("--serial --width 64"), 50) == 2);
}

TEST_CASE("the testbench passes a serial unit, and catches a reset that it ignores") {
  const ScratchFolder folder;
  const Launch there{{}, folder.path()};
  const std::string unit =
      run_quatrot(words("generate --serial --width 4 --testbench tb.v"), there).out;
  const auto verdict = [&](const std::string& verilog) {
    write_file(folder.path() / "unit.v", verilog);
    must_run({words("iverilog -o tb tb.v unit.v"), folder.path(), {"TMPDIR=."}});
    return run_process({words("vvp -n tb"), folder.path()}).out;
  };
  CHECK(contains(verdict(unit), "PASS: 206 vectors"));
  CHECK(contains(verdict(replaced(unit, "if (rst)", "if (rst && adds !== 1'b1)")), "FAIL"));
}

TEST_CASE("the testbench passes the unit for each rate") {
  const ScratchFolder folder;
  for (const std::string& rate : sampled({"3 --clocks-per-q 50", "2", "20", "60"})) {
    REQUIRE(
        run_quatrot(
            words("generate --op rotate --width 5 -o unit.v --testbench tb.v --clocks-per-result " +
                  rate),
            {{}, folder.path()})
            .ok());
    must_run({words("iverilog -o tb tb.v unit.v"), folder.path(), {"TMPDIR=."}});
    CHECK(contains(run_process({words("vvp -n tb"), folder.path()}).out, "PASS: 500 vectors"));
  }
}

TEST_CASE("verify checks a serial instance on every input" * doctest::test_suite("long")) {
  const std::string file = run_quatrot(words("generate --serial --input normalize")).out;
  const Finished run = run_quatrot(
      words("verify --serial --input normalize --width 4 --exhaustive --override --verilog -"),
      {.arguments = {}, .input = file});
  CHECK(contains(run.out + run.err, "PASS: 65536 results"));
  CHECK(contains(run.out, "match in Icarus too"));
}

}  // namespace
}  // namespace quatrot::test
