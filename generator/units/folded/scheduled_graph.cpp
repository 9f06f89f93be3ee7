#include "generator/units/folded/scheduled_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generator/units/folded/scheduling/search.hpp"

namespace quatrot::folding {
namespace {

// The input and the output registers take a clock each.
constexpr int port_clocks = 2;
constexpr int least_squarer_clocks = 1;
constexpr int unchained_clocks = 2;  // The sums take this much longer if each is registered.

}  // namespace

bool ScheduledGraph::set_latency(int stages, bool registers_entries) {
  latency = stages;
  load_clock = brief.is_q_held ? 0 : brief.sharing.load_clock(stages);
  entry_clocks = registers_entries ? 1 : 0;
  squarer_clocks = stages - port_clocks - load_clock - constraints.last_time - entry_clocks;
  return squarer_clocks >= least_squarer_clocks;
}

int ScheduledGraph::start_of(int task) const {
  const int clock = clock_of(schedule[task].time);
  return tasks[task].kind == TaskKind::square ? clock - squarer_clocks : clock;
}

Steps ScheduledGraph::load_steps(const Register& binding) const {
  Steps steps = 0;
  for (int time = 0; time < constraints.interval; ++time) {
    if ((binding.loads >> time & 1) != 0) steps |= step_of(clock_of(time));
  }
  return steps;
}

std::vector<Place> ScheduledGraph::units(TaskKind kind) const {
  std::set<std::pair<int, int>> ordered;
  for (std::size_t id = 0; id < tasks.size(); ++id) {
    const int unit = schedule[id].unit;
    if (tasks[id].kind == kind) ordered.emplace(kind == TaskKind::sum ? unit % levels : 0, unit);
  }
  std::vector<Place> places;
  places.reserve(ordered.size());
  for (const auto& [level, unit] : ordered) places.push_back({kind, unit});
  return places;
}

Place ScheduledGraph::unit_of(int task) const { return {tasks[task].kind, schedule[task].unit}; }

std::vector<int> ScheduledGraph::tasks_on(const Place& unit) const {
  std::vector<int> ids;
  for (int id = 0; id < std::ssize(tasks); ++id) {
    if (unit_of(id) == unit) ids.push_back(id);
  }
  std::sort(ids.begin(), ids.end(), [&](int a, int b) { return start_of(a) < start_of(b); });
  return ids;
}

bool ScheduledGraph::has_adder(const Place& unit) const {
  const std::vector<int> ids = tasks_on(unit);
  return std::any_of(ids.begin(), ids.end(), [&](int id) { return tasks[id].adds(); });
}

std::string ScheduledGraph::name_of(const Place& place) const {
  if (place.kind == TaskKind::keep) return fmt::format("keep{}_q", place.index);
  if (place.kind == TaskKind::component) return fmt::format("q{}_q", place.index);
  static constexpr std::array stems = {"", "square", "sum", "entry"};
  const std::vector<Place> peers = units(place.kind);
  return fmt::format("{}{}", stems.at(static_cast<std::size_t>(place.kind)),
                     std::find(peers.begin(), peers.end(), place) - peers.begin());
}

std::vector<Constraints> constraints_for(const Sharing& sharing) {
  const int interval = sharing.interval;
  const int last_time = sharing.least_latency() - port_clocks - least_squarer_clocks;
  return {{sharing.squarers, interval, last_time},
          {sharing.squarers, interval, last_time + unchained_clocks, false}};
}

ScheduledGraph schedule_graph(const Brief& brief, const Graph& graph,
                              const Constraints& constraints) {
  ScheduledGraph scheduled{brief, tasks_of(graph), constraints, {}, {}};
  scheduled.schedule = small_schedule(scheduled.tasks, scheduled.constraints);
  scheduled.allocation.allocate(scheduled.tasks, scheduled.constraints, scheduled.schedule);
  return scheduled;
}

}  // namespace quatrot::folding
