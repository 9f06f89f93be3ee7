#include "sim/cosim/verify.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <vector>

#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/admission.hpp"
#include "sim/cosim/bench.hpp"
#include "sim/cosim/parameters.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace quatrot::cosim {
namespace {

// Below this, an optimised build takes longer than it saves.
constexpr std::uint64_t many_vectors = 20'000;
constexpr std::uint64_t cycles_between_reports = 4096;
constexpr std::uint64_t power_on_states = 32;
constexpr std::uint64_t vectors_after_power_on = 50;
constexpr std::uint64_t vectors_with_wide_user = 2000;
// A slow unit's clocks are cheap to simulate, so it gets this many in place of each usual vector.
constexpr std::uint64_t clocks_for_a_vector = 64;
constexpr std::uint64_t fewest_vectors = 2;  // The second shows what the first left behind.

int input_bits(const Spec& spec) { return total_bits(signature_of(spec).inputs); }

VerilogSource design_to_verify(const Spec& spec, const VerifyOptions& options) {
  const bool long_run = options.exhaustive
                            ? rates_of(spec).is_slow() || input_bits(spec) > 4 * min_width
                            : options.vectors >= affordable_vectors(spec, many_vectors);
  VerilogSource design{.verilog = options.verilog ? *options.verilog : generate(spec),
                       .top = spec.name,
                       .parameters = settings_of(options.parameters),
                       .effort = long_run ? Effort::quick_run : Effort::quick_build,
                       .traced = options.trace.has_value(),
                       .show_progress = options.show_progress,
                       .deadline = options.deadline};
  if (options.verilog)
    design.source = options.verilog_name.empty() ? "the Verilog" : options.verilog_name;
  if (!design.parameters.empty()) {
    design.source += fmt::format(" with {}", fmt::join(design.parameters, ", "));
  }
  return design;
}

VerilogSource with_wide_user(VerilogSource design) {
  design.source += design.parameters.empty() ? " with " : ", ";
  design.source += design.parameters.emplace_back(fmt::format("USER_WIDTH={}", wide_user_bits));
  design.effort = Effort::quick_build;
  return design;
}

/// A run starts at power-on and goes the same way each time, so its waveform can be made later.
struct Run {
  SimulationMaker start;
  InputSource source;
  std::uint64_t seed;
  PowerOn power_on = PowerOn::random;
  std::string setting{};  ///< A mismatch says with this how the run differs from the main one.
};

SimulationMaker verilated(VerilogSource design) {
  return [design = std::move(design)](std::uint64_t seed, PowerOn power_on) {
    return Simulation(design, seed, power_on);
  };
}

// An exhaustive check is one run for each q0, so the verdict is the same on any number of cores.
class Verification {
 public:
  Verification(const Spec& spec, const VerifyOptions& options, SimulationMaker start,
               const std::string& source)
      : spec_(spec),
        options_(options),
        start_(std::move(start)),
        promises_(promises_of(spec, source)) {}

  Verdict check() {
    Verdict verdict = check_inputs();
    if (!verdict.mismatch) verdict.mismatch = check_runs(power_on_runs()).mismatch;
    if (!verdict.mismatch && !promises_.contradiction.empty())
      verdict.mismatch = {0, promises_.contradiction};
    return verdict;
  }

  std::optional<Mismatch> check_wide_user(const VerilogSource& design) {
    const VerilogSource wide = with_wide_user(design);
    admit(wide, wide_user_ports(spec_), options_.verilog.has_value());
    return check_runs({{verilated(wide), short_source(vectors_with_wide_user), options_.seed,
                        PowerOn::random, "parameter: " + wide.parameters.back()}})
        .mismatch;
  }

  /// Repeats the failed run, or else the first, with the waveform on for a window of cycles.
  [[nodiscard]] std::string waveform(const std::optional<Mismatch>& mismatch) const {
    const std::uint64_t end = mismatch ? mismatch->cycle + 1 : 0;
    const ScratchFolder scratch;
    {
      Simulation simulation = shown_.start(shown_.seed, shown_.power_on);
      Bench bench(spec_, Wires(simulation, spec_), shown_.source, shown_.seed, promises_);
      run_cycles(simulation, {&bench, 1}, end - std::min(end, max_traced_cycles));
      simulation.trace(scratch.path() / "trace.vcd");
      run_cycles(simulation, {&bench, 1}, max_traced_cycles);
    }
    return read_file(scratch.path() / "trace.vcd", SIZE_MAX / 2);
  }

 private:
  Verdict check_inputs() {
    std::vector<Run> runs;
    if (options_.exhaustive) {
      for (std::int64_t q0 = least_code(spec_.width); q0 <= most_code(spec_.width); ++q0) {
        runs.push_back({start_, exhaustive_source(spec_, q0, q0), options_.seed + runs.size()});
      }
    } else {
      runs = {{start_, random_source(spec_, options_.seed, options_.vectors), options_.seed}};
    }
    shown_ = runs[0];
    const std::uint64_t inputs_per_run = options_.exhaustive
                                             ? std::uint64_t{1} << (input_bits(spec_) - spec_.width)
                                             : options_.vectors;
    std::optional<Progress> progress;
    if (options_.show_progress) progress.emplace("verifying", runs.size() * inputs_per_run);
    return check_runs(runs, progress ? &*progress : nullptr, inputs_per_run);
  }

  [[nodiscard]] InputSource short_source(std::uint64_t usual_vectors) const {
    return random_source(spec_, options_.seed, affordable_vectors(spec_, usual_vectors));
  }

  [[nodiscard]] std::vector<Run> power_on_runs() const {
    const InputSource source = short_source(vectors_after_power_on);
    Random seeds(options_.seed);
    std::vector<Run> runs = {
        {start_, source, seeds(), PowerOn::zeros, "at power-on: every register is 0"},
        {start_, source, seeds(), PowerOn::ones, "at power-on: every register is all ones"}};
    while (runs.size() < power_on_states) {
      runs.push_back({start_, source, seeds(), PowerOn::random,
                      "at power-on: other random values than in the first run, which passed"});
    }
    return runs;
  }

  /// Returns the totals as far as the first run that fails.
  Verdict check_runs(const std::vector<Run>& runs, Progress* progress = nullptr,
                     std::uint64_t inputs_per_run = 0) {
    std::vector<Verdict> verdicts(runs.size());
    std::atomic<std::size_t> first_failed = runs.size();
    in_parallel(runs.size(), usable_cores(), [&](std::size_t i) {
      if (i > first_failed) return;
      std::uint64_t reported = 0;
      verdicts[i] = simulate(runs[i], [&](std::uint64_t results) {
        if (progress) progress->advance(results - reported);
        reported = results;
        return i < first_failed;
      });
      if (progress) progress->advance(inputs_per_run - reported);
      std::size_t failed = first_failed;
      while (verdicts[i].mismatch && i < failed && !first_failed.compare_exchange_weak(failed, i)) {
      }
    });

    Verdict total;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const Verdict& verdict = verdicts[i];
      total = {total.results + verdict.results, total.cycles + verdict.cycles, verdict.mismatch};
      if (!total.mismatch) continue;
      shown_ = runs[i];
      if (!shown_.setting.empty()) total.mismatch->what += "\n  " + shown_.setting;
      break;
    }
    return total;
  }

  /// `goes_on` is told the number of results now and then.
  Verdict simulate(const Run& run, const std::function<bool(std::uint64_t)>& goes_on) const {
    Simulation simulation = run.start(run.seed, run.power_on);
    Bench bench(spec_, Wires(simulation, spec_), run.source, run.seed, promises_);
    while (run_cycles(simulation, {&bench, 1}, cycles_between_reports) &&
           goes_on(bench.verdict().results)) {
      if (options_.deadline && std::chrono::steady_clock::now() > *options_.deadline) {
        throw Error("the simulation ran out of time");
      }
    }
    return bench.verdict();
  }

  const Spec& spec_;
  const VerifyOptions& options_;
  SimulationMaker start_;
  Promises promises_;
  Run shown_{};
};

}  // namespace
}  // namespace quatrot::cosim

namespace quatrot {

std::uint64_t affordable_vectors(const Spec& spec, std::uint64_t usual) {
  const auto clocks = static_cast<std::uint64_t>(spec.clocks_per_q());
  return std::min(usual,
                  std::max(cosim::fewest_vectors, usual * cosim::clocks_for_a_vector / clocks));
}

Verdict verify(const Spec& spec, const VerifyOptions& options) {
  if (options.exhaustive && rates_of(spec).is_slow() &&
      cosim::input_bits(spec) > max_slow_exhaustive_bits) {
    throw Error(fmt::format(
        "this unit takes {} clocks for each of its 2^{} inputs, so --exhaustive goes up to "
        "2^{} inputs, which is --width {} for a matrix; try {}",
        spec.clocks_per_q(), cosim::input_bits(spec), max_slow_exhaustive_bits,
        max_slow_exhaustive_bits / 4, spec.has_invalid() ? "more --vectors" : "quatrot prove"));
  }
  if (options.exhaustive && cosim::input_bits(spec) > max_exhaustive_bits) {
    throw Error(
        fmt::format("--exhaustive can try at most 2^{} inputs, as a matrix unit of --width {} has, "
                    "but this unit has 2^{}; try quatrot prove",
                    max_exhaustive_bits, max_exhaustive_bits / 4, cosim::input_bits(spec)));
  }
  if (!options.exhaustive && options.vectors == 0) throw Error("--vectors must be 1 or more");
  std::optional<OutputFile> trace;
  if (options.trace) trace.emplace(*options.trace);

  const cosim::VerilogSource design = cosim::design_to_verify(spec, options);
  cosim::admit(design, ports_of(spec), options.verilog.has_value());
  cosim::Verification verification(spec, options, cosim::verilated(design), design.verilog);
  Verdict verdict = verification.check();
  if (!verdict.mismatch && cosim::can_widen_user(spec, design.verilog))
    verdict.mismatch = verification.check_wide_user(design);
  verdict.coverage = cosim::coverage_text(spec, design.verilog, options.parameters);
  if (trace) {
    trace->write(verification.waveform(verdict.mismatch));
    trace->commit();
  }
  return verdict;
}

Verdict verify_simulation(const Spec& spec, const SimulationMaker& start,
                          const VerifyOptions& options) {
  return cosim::Verification(spec, options, start, options.verilog.value_or("")).check();
}

}  // namespace quatrot
