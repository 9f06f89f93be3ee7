// In a modulo schedule, a sample starts every `interval` clocks. So a functional unit (a squarer,
// an adder or an output stage) that is busy at one time is busy at every such distance from it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/units/folded/tasks.hpp"

namespace quatrot::folding {

/// The search's tables have these sizes.
inline constexpr int most_tasks = 64;
inline constexpr int most_units = 36;  ///< Each kind may have this many functional units.
inline constexpr int most_times = 32;
inline constexpr int most_bindings = 3;  ///< One value may pass through this many registers.

/// A sum can be used in its own clock, but only by a functional unit of a higher level. That bounds
/// the longest path, and rules out loops. Entries are on the top level.
inline constexpr int levels = 3;

/// A step is a time modulo the interval, and has one bit in this set.
using Steps = std::uint32_t;

struct Constraints {
  Constraints(int squarer_count, int clocks, int last, bool chained = true);

  /// Squares have the times below `interval`, while the components are there. Entries have the
  /// last `interval` times, so that all of one sample's are on the outputs together.
  [[nodiscard]] bool allows(TaskKind kind, int time) const {
    if (kind == TaskKind::square) return time < interval;
    return time <= last_time && (kind == TaskKind::sum || time > last_time - interval);
  }

  int squarers;
  int interval;
  int last_time;
  bool chains;  ///< Without this, every sum waits in a register, for a faster clock.
  std::array<Steps, most_times> step{};  ///< This table spares the search a division.
};

struct Slot {
  int unit = 0;  ///< Each kind counts from 0. An adder's level is this modulo `levels`.
  int time = 0;
  bool swapped = false;  ///< Its operands change sides.

  bool operator==(const Slot&) const = default;
};

/// Each task has one slot.
using Schedule = std::vector<Slot>;

/// A place is the output of a functional unit or of a register.
struct Place {
  TaskKind kind{};
  int index = 0;

  /// Each place has its own number. Those of the functional units are below `unit_numbers`.
  [[nodiscard]] int number() const { return static_cast<int>(kind) * most_units + index; }
  bool operator==(const Place&) const = default;
};

inline constexpr int unit_numbers = static_cast<int>(TaskKind::keep) * most_units;

/// Tells whether a task of kind `to` can read what one of kind `from` makes.
inline bool in_time(const Constraints& constraints, TaskKind from, const Slot& made, TaskKind to,
                    const Slot& read) {
  if (from == TaskKind::component || made.time < read.time) return true;
  const int level = to == TaskKind::sum ? read.unit % levels : levels - 1;
  return constraints.chains && made.time == read.time && from == TaskKind::sum &&
         made.unit % levels < level;
}

/// Finds a list schedule on as few functional units as it can. It takes no heed of multiplexers.
Schedule first_schedule(const Tasks& tasks, const Constraints& constraints);

}  // namespace quatrot::folding
