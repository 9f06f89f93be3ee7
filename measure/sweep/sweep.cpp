#include "measure/sweep/sweep.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>

#include "measure/sweep/plan.hpp"
#include "measure/sweep/steps.hpp"
#include "support/output_file.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace quatrot::measure {
namespace {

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
  std::ranges::stable_sort(pending, {}, [](const Job* job) { return -effort_for(job->point); });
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
                              point.outcome()));
  });
}

}  // namespace

Results run_sweep(std::vector<Job> jobs, const Settings& settings) {
  Setup setup = set_up(jobs, settings);
  make_folder(settings.folder);
  make_folder(settings.folder / "kept");
  if (!setup.tools.contains("opensta") && std::ranges::any_of(jobs, wants_period)) {
    settings.tell(
        "period_ps is not measured: it needs sta, which the Debian package opensta provides");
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
  if (settings.data) results.data_files = {settings.data->string()};
  for (auto& job : jobs) results.points.push_back(std::move(job.point));
  if (setup.norms.non_unit.count > 0 && std::ranges::any_of(results.points, trusts_the_norm)) {
    results.warnings = {run::non_unit_warning(setup.norms) +
                        ". Otherwise the errors against the true rotation include the data's own "
                        "error, and that error counts for more LSB in a wider unit"};
  }
  return results;
}

}  // namespace quatrot::measure
