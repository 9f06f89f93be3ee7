#include "cli/verify.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/instance.hpp"
#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/testbench/replay.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace quatrot::cli {
namespace {

void check_trace_file(const std::filesystem::path& trace, const VerifyOptions& options) {
  if (trace == "-") throw Error("--trace needs a file, since the verdict goes to standard output");
  if (trace.extension() == ".fst") throw Error("--trace writes VCD, not FST: name it FILE.vcd");
  std::error_code absent;
  if (options.verilog && std::filesystem::equivalent(trace, options.verilog_name, absent)) {
    throw Error("--trace would overwrite the file that --verilog names");
  }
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
    check_trace_file(*file, options);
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

/// Verilator takes some SystemVerilog that Icarus does not, so only a failed replay undoes a pass.
int report_pass(const Spec& spec, const VerifyOptions& options, const Verdict& verdict) {
  std::string second_opinion;
  if (options.verilog) {
    const auto [outcome, finding] =
        replay_in_icarus(spec, *options.verilog, options.parameters, options.seed);
    if (outcome == Replay::Outcome::failed) {
      fmt::print(
          "MISMATCH: {}\nVerilator passes the file, but it has no X and does not follow "
          "events.\nTo repeat it: {}\n",
          finding, repeating_command(spec, options));
      return exit_check_failed;
    }
    second_opinion =
        (outcome == Replay::Outcome::passed ? ". " : ". The replay was left out, since ") + finding;
  }
  const char* const bound = spec.rotates()
                                ? ", and each entry and each y is rounded by less than 1 LSB"
                                : ", and are less than 1 LSB from equation (1)";
  fmt::print("PASS: {} results{} in {} cycles match the golden model{}{}{}\n", verdict.results,
             options.exhaustive ? ", one for every input," : "", verdict.cycles,
             spec.round == Round::faithful ? bound : "", instance_note(options.parameters),
             second_opinion);
  return exit_done;
}

int verify_unit(const Arguments& arguments) {
  VerifyOptions options = verify_options(arguments);
  const Spec spec = unit_to_check(arguments, options.verilog);
  if (!arguments.has("vectors")) options.vectors = affordable_vectors(spec, options.vectors);
  options.parameters = overrides(spec, arguments, options.verilog);
  Verdict verdict;
  try {
    verdict = verify(spec, options);
  } catch (const Error&) {
    point_to_header(spec, arguments, options.verilog);
    throw;
  }
  if (!verdict.mismatch) return report_pass(spec, options, verdict);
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
            fmt::format("How many inputs to simulate (default {}, and fewer with --serial)",
                        VerifyOptions{}.vectors)},
           {"seed", "S", "The seed of the random inputs, gaps, stalls and resets (default 1)"},
           {"exhaustive", "",
            fmt::format("Simulate every input, on all cores. The inputs may total at most {} bits, "
                        "or {} with --serial",
                        max_exhaustive_bits, max_serial_exhaustive_bits)},
           {"verilog", "FILE",
            "Check this file instead of generating a unit. Give its unit options, or "
            "--from-header"},
           from_header_parameter(),
           override_parameter(),
           {"trace", "FILE",
            fmt::format(
                "Write a VCD waveform of up to {} cycles. If there is a mismatch, it ends there",
                max_traced_cycles)}},
      .file_hint = "to check a file, give --from-header --verilog FILE",
      .run = verify_unit};
}

}  // namespace quatrot::cli
