#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>

#include "sim/support/parallel.hpp"
#include "sim/support/progress.hpp"
#include "sim/sweep/plan.hpp"
#include "sim/sweep/report/report.hpp"
#include "sim/sweep/sweep.hpp"

namespace quatrot::sweep {
namespace {

Setup set_up_for(const std::vector<Job>& jobs, const Settings& settings) {
  Measures measures;
  logs::Format roomiest{1, 1};
  for (const auto& job : jobs) {
    measures.insert(job.measures.begin(), job.measures.end());
    if (job.point.status == Status::skipped) continue;
    const logs::Format format{std::stoi(job.point.options.at("width")),
                              std::stoi(job.point.options.at("frac"))};
    if (format.width - format.frac > roomiest.width - roomiest.frac) roomiest = format;
  }
  if (jobs.empty()) return {};
  return set_up(measures, settings, roomiest);
}

bool wants_period(const Job& job) {
  return job.measures.contains(Measure::asic) && job.point.status != Status::skipped &&
         spec_of(job.point).clocked();
}

bool trusts_the_norm(const Point& point) {
  return point.status != Status::skipped && point.options.at("input") != "normalize";
}

/// The longest come first, so that no core is left alone with one at the end.
std::vector<Job*> pending_jobs(std::vector<Job>& jobs, const Settings& settings,
                               const Setup& setup) {
  std::vector<Job*> pending(jobs.size());
  in_parallel(jobs.size(), settings.jobs, [&](std::size_t i) {
    if (!recall_job(jobs[i], settings, setup)) pending[i] = &jobs[i];
  });
  std::erase(pending, nullptr);
  std::stable_sort(pending.begin(), pending.end(), [](const Job* a, const Job* b) {
    return effort_for(a->point) > effort_for(b->point);
  });
  return pending;
}

void run_pending(const std::vector<Job*>& pending, const Settings& settings, const Setup& setup) {
  std::uint64_t effort = 0;
  for (const Job* job : pending) effort += effort_for(job->point);
  Progress progress(fmt::format("measuring {}", pending.size()), effort);
  const bool logged = isatty(STDERR_FILENO) == 0;
  std::atomic<std::size_t> done = 0;
  in_parallel(pending.size(), settings.jobs, [&](std::size_t i) {
    run_job(*pending[i], settings, setup);
    const Point& point = pending[i]->point;
    progress.advance(effort_for(point));
    if (!logged) return;
    settings.tell(fmt::format("[{}/{}] {}: {}", ++done, pending.size(), arguments_text(point),
                              point.status_name()));
  });
}

}  // namespace

Results run_sweep(std::vector<Job> jobs, const Settings& settings) {
  Setup setup = set_up_for(jobs, settings);
  make_folder(settings.folder);
  make_folder(settings.folder / "kept");
  if (!setup.tools.contains("opensta") && std::any_of(jobs.begin(), jobs.end(), wants_period)) {
    settings.tell("period_ps is not measured: it needs sta, of the Debian package opensta");
  }
  const auto pending = pending_jobs(jobs, settings, setup);
  const auto skipped =
      std::ranges::count(jobs, Status::skipped, [](const Job& job) { return job.point.status; });
  settings.tell(fmt::format("points: {} to measure, {} kept, {} skipped", pending.size(),
                            jobs.size() - pending.size() - skipped, skipped));
  if (!pending.empty()) {
    if (!settings.data && setup.settings.contains("rotations")) {
      setup.rotations = random_rotations(settings.rotations, settings.seed);
    }
    run_pending(pending, settings, setup);
  }
  Results results{setup.tools, setup.settings, {}, {}};
  for (auto& job : jobs) results.points.push_back(std::move(job.point));
  if (setup.norms.non_unit.count > 0 && std::ranges::any_of(results.points, trusts_the_norm)) {
    results.warnings = {run::non_unit_warning(setup.norms) +
                        ". Otherwise the errors against the true rotation include that of the "
                        "data, which comes to more LSB in a wider unit"};
  }
  return results;
}

}  // namespace quatrot::sweep
