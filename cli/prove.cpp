#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/instance.hpp"
#include "quatrot/generate.hpp"
#include "sim/proof/proof.hpp"
#include "sim/support/files.hpp"

namespace quatrot::cli {
namespace {

int prove_unit(const Arguments& arguments) {
  const Spec spec = settle(arguments.unit());
  OutputFile out("-");
  ProofOptions options{.show_progress = true};
  if (const auto file = arguments.get("verilog")) {
    options.verilog = read_input(*file, max_proved_bytes);
  }
  options.parameters = overrides(spec, arguments, options.verilog);
  options.on_step = [&](const ProofStep& step) {
    out.write(fmt::format("{:<11} {:<18} {:7.2f} s  {}\n", step.name, step.method, step.seconds,
                          step.finding.value_or("FAILED")));
    out.flush();
  };
  const Proof proof = prove(spec, options);
  out.write(fmt::format("{}: {}{}\n", proof.proved ? "proved" : "not proved", proof.conclusion,
                        proof.proved ? instance_note(options.parameters) : ""));
  if (!proof.counterexample.empty()) {
    out.write(fmt::format("counterexample, {}\n", proof.counterexample));
  }
  out.commit();
  if (proof.proved) return exit_done;
  point_to_header(spec, arguments, options.verilog);
  return exit_check_failed;
}

}  // namespace

Command prove_command() {
  return {.name = "prove",
          .summary = "Show that a unit's Verilog is right for every input",
          .examples = {"quatrot prove",
                       "quatrot prove --width 24 --target asic --round faithful --verilog my.v"},
          .parameters = {{"verilog", "FILE", "Prove this file in place of a fresh one"},
                         override_parameter()},
          .run = prove_unit};
}

}  // namespace quatrot::cli
