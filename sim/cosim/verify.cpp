#include "sim/cosim/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <vector>

#include "generator/generate.hpp"
#include "quatrot/error.hpp"
#include "sim/cosim/bench.hpp"
#include "sim/support/files.hpp"
#include "sim/support/parallel.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::cosim {
namespace {

// Below this, an optimised build takes longer than it saves.
constexpr std::uint64_t many_vectors = 20'000;
constexpr std::uint64_t cycles_between_reports = 4096;

Design design_to_verify(const Spec& spec, const VerifyOptions& options) {
  const bool long_run = options.exhaustive ? spec.width > 4 : options.vectors >= many_vectors;
  Design design{.verilog = options.verilog ? *options.verilog : generate(spec),
                .top = spec.name,
                .effort = long_run ? Effort::quick_run : Effort::quick_build,
                .traced = options.trace.has_value(),
                .show_progress = options.show_progress,
                .deadline = options.deadline};
  if (options.verilog)
    design.source = options.verilog_name.empty() ? "the Verilog" : options.verilog_name;
  return design;
}

// An exhaustive check is one run from power-on for each q0. So the verdict is the same on any
// number of cores, and a failed run can be repeated alone for its waveform.
class Verification {
 public:
  Verification(const Spec& spec, const VerifyOptions& options)
      : spec_(spec),
        options_(options),
        design_(design_to_verify(spec, options)),
        verdicts_(options.exhaustive ? std::size_t{1} << spec.width : 1),
        first_failed_(verdicts_.size()) {
    check_ports(Simulation(design_), spec, design_.source);
  }

  Verdict check() {
    std::optional<Progress> progress;
    if (options_.show_progress) progress.emplace("verifying", verdicts_.size() * inputs_per_run());
    in_parallel(verdicts_.size(), usable_cores(), [&](std::size_t run) {
      if (run < first_failed_) simulate(run, progress);
    });

    Verdict total;
    for (const Verdict& verdict : verdicts_) {
      total = {total.results + verdict.results, total.cycles + verdict.cycles, verdict.mismatch};
      if (total.mismatch) break;
    }
    return total;
  }

  /// Repeats the failed run, or else the first, with the waveform on for a window of cycles.
  [[nodiscard]] std::string waveform() const {
    const std::size_t run = first_failed_ % verdicts_.size();
    const auto& mismatch = verdicts_[run].mismatch;
    const std::uint64_t end = mismatch ? mismatch->cycle + 1 : 0;
    const ScratchFolder scratch;
    {
      Simulation simulation(design_, options_.seed + run);
      Bench bench = bench_for(simulation, run);
      run_cycles(simulation, {&bench, 1}, end - std::min(end, max_traced_cycles));
      simulation.trace(scratch.path() / "trace.vcd");
      run_cycles(simulation, {&bench, 1}, max_traced_cycles);
    }
    return read_file(scratch.path() / "trace.vcd", SIZE_MAX / 2);
  }

 private:
  [[nodiscard]] std::uint64_t inputs_per_run() const {
    return options_.exhaustive ? std::uint64_t{1} << (3 * spec_.width) : options_.vectors;
  }

  [[nodiscard]] Bench bench_for(const Simulation& simulation, std::size_t run) const {
    const std::int64_t q0 = least_code(spec_.width) + static_cast<std::int64_t>(run);
    return {spec_, Wires(simulation, spec_),
            options_.exhaustive ? exhaustive_source(spec_, q0, q0)
                                : random_source(spec_, options_.seed, options_.vectors),
            options_.seed + run};
  }

  void simulate(std::size_t run, std::optional<Progress>& progress) {
    Simulation simulation(design_, options_.seed + run);
    Bench bench = bench_for(simulation, run);
    std::uint64_t reported = 0;
    while (run < first_failed_ && run_cycles(simulation, {&bench, 1}, cycles_between_reports)) {
      if (progress) progress->advance(bench.verdict().results - reported);
      reported = bench.verdict().results;
      if (options_.deadline && std::chrono::steady_clock::now() > *options_.deadline) {
        throw Error("the simulation ran out of time");
      }
    }
    if (progress) progress->advance(inputs_per_run() - reported);
    verdicts_[run] = bench.verdict();
    std::size_t failed = first_failed_;
    while (bench.verdict().mismatch && run < failed &&
           !first_failed_.compare_exchange_weak(failed, run)) {
    }
  }

  const Spec& spec_;
  const VerifyOptions& options_;
  Design design_;
  std::vector<Verdict> verdicts_;
  std::atomic<std::size_t> first_failed_;
};

}  // namespace
}  // namespace quatrot::cosim

namespace quatrot {

Verdict verify(const Spec& spec, const VerifyOptions& options) {
  if (options.exhaustive && spec.width > max_exhaustive_width) {
    throw Error(fmt::format(
        "--exhaustive goes up to --width {}, and --width {} has 2^{} inputs; try quatrot prove",
        max_exhaustive_width, spec.width, 4 * spec.width));
  }
  if (!options.exhaustive && options.vectors == 0) throw Error("--vectors must be 1 or more");
  std::optional<OutputFile> trace;
  if (options.trace) trace.emplace(*options.trace);

  cosim::Verification verification(spec, options);
  Verdict verdict = verification.check();
  if (trace) {
    trace->write(verification.waveform());
    trace->commit();
  }
  return verdict;
}

}  // namespace quatrot
