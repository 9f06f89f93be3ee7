#include "cli/tune.hpp"

#include <fmt/format.h>

#include <mutex>
#include <utility>

#include "cli/command.hpp"
#include "cli/tools.hpp"
#include "generator/build.hpp"
#include "generator/spec/options.hpp"
#include "generator/verilog/file.hpp"
#include "measure/tune/search.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/compile.hpp"
#include "sim/cosim/verify.hpp"
#include "support/output_file.hpp"

namespace quatrot::cli {
namespace {

constexpr int max_tries = 1000;

tune::Flow flow_for(const Arguments& arguments, const Spec& spec, const std::string& megahertz) {
  const auto program = arguments.get("flow");
  const auto needs = [&](const std::string& option, Target target, const char* name) {
    if (!arguments.has(option) || (!program && spec.target == target)) return;
    throw Error(fmt::format("--{} has no effect {}", option,
                            program ? "with --flow" : fmt::format("without --target {}", name)));
  };
  needs("booth", Target::asic, "asic");
  needs("device", Target::ice40, "ice40");
  needs("ecp5-device", Target::ecp5, "ecp5");
  const measure::Settings settings = tool_settings(arguments);
  if (program) return tune::user_flow(*program, megahertz, settings.timeout.value());
  if (arguments.has("delays"))
    throw Error("--delays names no cells to measure with: give --liberty, or your own --flow");
  return tune::target_flow(spec, settings);
}

tune::Measurement run_flow(const tune::Flow& flow, const Spec& spec) {
  const std::string verilog = generate(spec);
  try {
    return flow.measure(spec, verilog);
  } catch (const Error& fault) {
    const auto* step = dynamic_cast<const measure::StepFailure*>(&fault);
    const bool has_log = step != nullptr && !step->log.empty();
    throw Error(
        fmt::format("{}{}\nThe flow was given the unit of: {}", fault.what(),
                    has_log ? "\nIts output ended with:\n" + measure::last_lines(step->log) : "",
                    command_line("generate", spec)));
  }
}

std::string figures_text(const tune::Measurement& measured) {
  if (measured.period_ps == 0) return "it does not fit the device";
  return fmt::format("size {:.8g}, period {:.0f} ps ({:.1f} MHz)", measured.size,
                     measured.period_ps, rounded_clock(measured.megahertz()));
}

/// Returns false, and says why, if the winner's source or its netlist is wrong.
bool passes_checks(const Spec& spec, const std::string& verilog,
                   const tune::Measurement& measured) {
  VerifyOptions options{.vectors = affordable_vectors(spec, VerifyOptions{}.vectors),
                        .verilog = verilog,
                        .verilog_name = "the tuned unit"};
  const Verdict source = verify(spec, options);
  if (source.mismatch) {
    tell_user(fmt::format("MISMATCH in cycle {}, so nothing was written: {}\nTo repeat it: {}",
                          source.mismatch->cycle, source.mismatch->what,
                          command_line("verify", spec)));
    return false;
  }
  tell_user(fmt::format("Its {} results matched the golden model.", source.results));
  if (!measured.netlist) return true;
  options.vectors = affordable_vectors(spec, measure::netlist_vectors);
  const Verdict cells = verify_netlist(spec, *measured.netlist, options);
  const std::string netlist = netlist_text(*measured.netlist);
  if (cells.mismatch) {
    tell_user(fmt::format(
        "MISMATCH in cycle {}, so nothing was written. The source is right, but {} is wrong: {}",
        cells.mismatch->cycle, netlist, cells.mismatch->what));
    return false;
  }
  tell_user(fmt::format("So did {} results of {}.", cells.results, netlist));
  return true;
}

int tune_unit(const Arguments& arguments) {
  const Options options = arguments.unit();
  if (options.frequency == 0.0) throw Error("tune needs a clock: give --frequency in MHz");
  tune::Search search{options.frequency.value()};
  search.tries = static_cast<int>(arguments.number("tries", 1, max_tries, search.tries));
  search.jobs = static_cast<int>(arguments.number("jobs", 1, max_tries, search.jobs));
  const std::string megahertz = fmt::format("{}", search.megahertz);
  const auto candidates = tune::candidates_for(options);
  const tune::Flow flow = flow_for(arguments, resolve(candidates.front().options), megahertz);
  // Whatever would fail at the end fails before the long work.
  cosim::require_simulator();
  OutputFile output(arguments.get("output").value_or("-"));

  std::mutex telling;
  int count = 0;
  bool has_warned = false;
  search.measure = [&](const tune::Candidate& candidate) {
    tune::Measurement measured = run_flow(flow, resolve(candidate.options));
    const std::scoped_lock lock(telling);
    tell_user(fmt::format("try {}: {}: {}, {}", ++count, choices_text(candidate),
                          figures_text(measured),
                          measured.megahertz() >= search.megahertz ? "met" : "missed"));
    if (looks_like_nanoseconds(measured, search.megahertz) && !std::exchange(has_warned, true)) {
      tell_user(fmt::format(
          "warning: the flow gave a period of {} ps, which looks as if it were in ns. The second "
          "number of its last line must be in picoseconds.",
          measured.period_ps));
    }
    return measured;
  };
  tell_user(fmt::format("Looking for the smallest unit that meets {} MHz, measured by {}.",
                        megahertz, flow.name));
  const auto [candidate, measured] = best_try(candidates, search);
  const std::string found = fmt::format("{}: {}", choices_text(candidate), figures_text(measured));
  if (measured.megahertz() < search.megahertz) {
    tell_user(fmt::format("No try met {} MHz, so nothing was written. The closest was {}.",
                          megahertz, found));
    return exit_check_failed;
  }

  const auto [spec, unit] = settle_and_build(candidate.options);
  const std::string verilog =
      write_file_text(spec, unit,
                      fmt::format("Tuned for {} MHz, and measured by {}: {}.", megahertz, flow.name,
                                  figures_text(measured)));
  tell_user(fmt::format("The smallest was {}.", found));
  if (!passes_checks(spec, verilog, measured)) return exit_check_failed;
  output.write(verilog);
  output.commit();
  return exit_done;
}

}  // namespace

Command tune_command() {
  const tune::Search defaults;
  return {
      .name = "tune",
      .summary = "Synthesise several units, and write the smallest that meets a clock",
      .examples = {"quatrot tune --target asic --round faithful --frequency 250 -o quatrot.v",
                   "quatrot tune --target xilinx --frequency 200 --flow ./vivado.sh -o quatrot.v"},
      .parameters = with_tool_parameters(
          {{"frequency", "MHZ", "The clock that the unit must meet when it is measured", true},
           output_option("output", "Where the Verilog goes (default: standard output)"),
           {"flow", "PROGRAM",
            "Measure with your own tools. It is run as PROGRAM FILE TOP MHZ, and must print SIZE "
            "PERIOD_PS as its last line",
            false, false, FileUse::run},
           {"tries", "N",
            fmt::format("Run the flow at most this many times (default {})", defaults.tries)},
           {"jobs", "N",
            fmt::format("How many runs of the flow go on at once (default {})", defaults.jobs)},
           {"timeout", "SECONDS", "The time limit of each run of the flow (default 3600)"},
           {"stages", "N", "Keep this latency (default: search for it)"}}),
      .file_hint = "tune makes a new unit. To write it to a file, give -o FILE",
      .run = tune_unit};
}

}  // namespace quatrot::cli
