#include "cli/prove.hpp"

#include <fmt/format.h>

#include <chrono>

#include "cli/command.hpp"
#include "cli/instance.hpp"
#include "proof/proof.hpp"
#include "sim/testbench/replay.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::cli {
namespace {

/// The proof holds for Yosys's reading of a file, so a simulator must agree as the last step.
void add_replay(const Spec& spec, const ProofOptions& options, Proof& proof) {
  const auto start = std::chrono::steady_clock::now();
  const auto [outcome, finding] =
      replay_in_icarus(spec, options.verilog.value_or(""), options.parameters);
  if (outcome == Replay::Outcome::no_icarus) {
    proof.conclusion += ". The replay was left out, since " + finding;
    return;
  }
  proof.proved = outcome == Replay::Outcome::passed;
  if (!proof.proved) proof.conclusion = finding;
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  options.on_step(
      {"replay", "Icarus", proof.proved ? std::optional(finding) : std::nullopt, time.count()});
}

int prove_unit(const Arguments& arguments) {
  OutputFile out("-");
  ProofOptions options{.show_progress = true};
  if (const auto file = arguments.get("verilog")) {
    options.verilog = read_input(*file, max_proved_bytes);
  }
  const Spec spec = unit_to_check(arguments, options.verilog);
  options.parameters = overrides(spec, arguments, options.verilog);
  options.on_step = [&](const ProofStep& step) {
    out.write(fmt::format("{:<11} {:<18} {:7.2f} s  {}\n", step.name, step.method, step.seconds,
                          step.finding.value_or("FAILED")));
    out.flush();
  };
  Proof proof = prove(spec, options);
  if (proof.proved && (spec.registers_inputs() || spec.registers_outputs())) {
    proof.conclusion +=
        ". The proof does not check that the ports connect directly to registers, as --register or "
        "--frequency asks";
  }
  if (proof.proved && options.verilog) add_replay(spec, options, proof);
  out.write(fmt::format("{}: {}\n", proof.proved ? "proved" : "not proved", proof.conclusion));
  if (!proof.counterexample.empty()) {
    out.write(fmt::format("counterexample, {}\n", proof.counterexample));
  }
  if (!proof.witness.empty()) out.write(fmt::format("the step fails {}\n", proof.witness));
  out.commit();
  if (proof.proved) return exit_done;
  point_to_header(spec, arguments, options.verilog);
  return exit_check_failed;
}

}  // namespace

Command prove_command() {
  return {
      .name = "prove",
      .summary = "Show that a unit's Verilog is right for every input",
      .examples = {"quatrot prove", "quatrot prove --width 24 --target asic --round faithful",
                   "quatrot prove --from-header --verilog quatrot.v"},
      .parameters = {input_option(
                         "verilog",
                         "Prove this file instead of generating a unit. Give its unit options, or "
                         "--from-header"),
                     from_header_parameter(), override_parameter()},
      .file_hint = "to prove a file, give --from-header --verilog FILE",
      .run = prove_unit};
}

}  // namespace quatrot::cli
