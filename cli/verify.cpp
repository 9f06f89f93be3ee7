#include "cli/verify.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/instance.hpp"
#include "generator/spec/options.hpp"
#include "measure/flows/synthesis.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/testbench/replay.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/progress.hpp"

namespace quatrot::cli {
namespace {

void check_trace_file(const std::filesystem::path& trace) {
  if (trace == "-") throw Error("--trace needs a file, since the verdict goes to standard output");
  if (trace.extension() == ".fst") throw Error("--trace writes VCD, not FST: name it FILE.vcd");
}

VerifyOptions verify_options(const Arguments& arguments) {
  VerifyOptions options{.exhaustive = arguments.has("exhaustive"), .show_progress = true};
  if (options.exhaustive && arguments.has("vectors"))
    throw Error("--exhaustive takes every input, so --vectors contradicts it");
  options.vectors = arguments.number("vectors", 1, INT64_MAX, options.vectors);
  options.seed = arguments.number("seed", 0, INT64_MAX, options.seed);
  if (const auto file = arguments.get("verilog")) {
    options.verilog = read_input(*file);
    options.verilog_name = *file;
  }
  if (const auto file = arguments.get("trace")) {
    if (arguments.has("synthesised"))
      throw Error("--trace shows the source, so it cannot be used with --synthesised");
    check_trace_file(*file);
    options.trace = *file;
  }
  return options;
}

std::string repeating_command(const Spec& spec, const VerifyOptions& options) {
  std::string command = command_line("verify", spec);
  command += options.exhaustive ? " --exhaustive" : fmt::format(" --vectors {}", options.vectors);
  command += fmt::format(" --seed {}", options.seed);
  if (options.verilog) command += " --verilog " + shell_word(options.verilog_name);
  if (!options.parameters.empty()) command += " --override";
  return command;
}

/// This is a sentence for the verdict, or nothing after a mismatch, which has been reported.
using Replayed = std::optional<std::string>;

/// Verilator takes some SystemVerilog that Icarus does not, so only a failed replay undoes a pass.
Replayed replay_source(const Spec& spec, const VerifyOptions& options) {
  if (!options.verilog) return "";
  const auto [outcome, finding] =
      replay_in_icarus(spec, *options.verilog, options.parameters, options.seed);
  if (outcome == Replay::Outcome::passed) return ". " + finding;
  if (outcome != Replay::Outcome::failed) return ". The replay was left out, since " + finding;
  fmt::print(
      "MISMATCH: {}\nVerilator passes the file, but it has no X and does not follow "
      "events.\nTo repeat it: {}\n",
      finding, repeating_command(spec, options));
  return std::nullopt;
}

void print_pass(const Spec& spec, const VerifyOptions& options, const Verdict& verdict,
                const std::string& ending) {
  const char* const bound =
      spec.rotates()       ? ", and each entry and each y is rounded by less than 1 LSB"
      : spec.has_invalid() ? ", and are less than 1 LSB from R(q)/|q|^2"
                           : ", and are less than 1 LSB from the exact matrix";
  fmt::print("PASS: {} results{} in {} cycles match the golden model{}{}\n", verdict.results,
             options.exhaustive ? ", one for every input," : "", verdict.cycles,
             spec.round == Round::faithful ? bound : "", ending);
}

/// Takes the source's runs again on its netlist. The source has passed them.
int verify_synthesised(const Spec& spec, VerifyOptions options, const Arguments& arguments) {
  std::string command = repeating_command(spec, options) + " --synthesised";
  for (const CommandOption& option : library_parameters()) {
    if (!arguments.has(option.name)) continue;
    for (const std::string& value : arguments.values.at(option.name))
      command += " --" + option.name + " " + shell_word(value);
  }
  if (!options.verilog) options.verilog = generate(spec);
  std::optional<Progress> progress(std::in_place, "synthesising", 0);
  const measure::CellNetlist netlist = measure::synthesise(
      spec, *options.verilog, [&] { return arguments.library(); }, options.parameters);
  progress.reset();
  const Verdict verdict = verify_netlist(spec, netlist, options);
  if (!verdict.mismatch) {
    print_pass(spec, options, verdict,
               ". That holds for the source, and for " + netlist_text(netlist));
    return exit_done;
  }
  fmt::print("MISMATCH: the source passed, but {} did not.\nIn cycle {}: {}\nTo repeat it: {}\n",
             netlist_text(netlist), verdict.mismatch->cycle, verdict.mismatch->what, command);
  return exit_check_failed;
}

// With --synthesised, a cell library is what the unit is mapped to. It describes the unit as well
// only if there is a clock to plan for.
Spec unit_to_verify(const Arguments& arguments, const std::optional<std::string>& verilog) {
  if (!arguments.has("synthesised") || (arguments.has("frequency") && !arguments.has("delays")))
    return unit_to_check(arguments, verilog);
  Arguments unit = arguments;
  const bool has_library = unit.values.erase("liberty") + unit.values.erase("dont-use") > 0;
  Spec spec = unit_to_check(unit, verilog);
  if (has_library && spec.target != Target::asic)
    throw Error("a cell library has no effect without --target asic");
  return spec;
}

int verify_unit(const Arguments& arguments) {
  VerifyOptions options = verify_options(arguments);
  const Spec spec = unit_to_verify(arguments, options.verilog);
  const bool is_synthesised = arguments.has("synthesised");
  if (is_synthesised) {
    measure::require_recipe(spec);
    require_program("yosys", "yosys");
  }
  if (!arguments.has("vectors"))
    options.vectors =
        affordable_vectors(spec, is_synthesised ? measure::netlist_vectors : options.vectors);
  options.parameters = overrides(spec, arguments, options.verilog);
  Verdict verdict;
  try {
    verdict = verify(spec, options);
  } catch (const Error&) {
    point_to_header(spec, arguments, options.verilog);
    throw;
  }
  if (!verdict.mismatch) {
    const Replayed replayed = replay_source(spec, options);
    if (!replayed) return exit_check_failed;
    if (is_synthesised) return verify_synthesised(spec, options, arguments);
    print_pass(spec, options, verdict, verdict.coverage + *replayed);
    return exit_done;
  }
  fmt::print("MISMATCH in cycle {}: {}\nTo repeat it: {}\n", verdict.mismatch->cycle,
             verdict.mismatch->what, repeating_command(spec, options));
  if (options.trace) {
    fmt::print("The waveform in {} ends with that cycle.\n", options.trace->string());
  } else {
    fmt::print("Add --trace FILE.vcd for a waveform.\n");
  }
  point_to_header(spec, arguments, options.verilog);
  return exit_check_failed;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Simulate a unit with Verilator, and compare every cycle with the golden model",
      .examples = {"quatrot verify --width 24 --interface axis",
                   "quatrot verify --width 6 --round faithful --exhaustive",
                   "quatrot verify --from-header --verilog quatrot.v --trace waves.vcd"},
      .parameters =
          {{"vectors", "N",
            fmt::format("How many inputs to simulate (default {}, and fewer for a slow unit)",
                        VerifyOptions{}.vectors)},
           {"seed", "S", "The seed of the random inputs, gaps, stalls and resets (default 1)"},
           {"exhaustive", "",
            fmt::format("Simulate every input, on all cores. The inputs may total at most {} bits, "
                        "or {} if a sample takes over 64 clocks",
                        max_exhaustive_bits, max_slow_exhaustive_bits)},
           input_option("verilog",
                        "Check this file instead of generating a unit. Give its unit options, or "
                        "--from-header"),
           {"synthesised", "",
            fmt::format("Also synthesise the unit for its --target with Yosys, and simulate that "
                        "netlist. The default is then {} vectors",
                        measure::netlist_vectors)},
           from_header_parameter(),
           override_parameter(),
           output_option(
               "trace",
               fmt::format(
                   "Write a VCD waveform of up to {} cycles. If there is a mismatch, it ends there",
                   max_traced_cycles))},
      .file_hint = "to check a file, give --from-header --verilog FILE",
      .run = verify_unit};
}

}  // namespace quatrot::cli
