// A modulo schedule: a sample starts every `interval` clocks, so a unit that is busy at one time
// is busy at every multiple of the interval from it.
#pragma once

#include <cstdint>
#include <vector>

#include "generator/shared/tasks.hpp"

namespace quatrot::shared {

/// What a schedule must keep to. Squares have the times below `interval`, while the components
/// are there. Entries have the last `interval` times, so that one sample's are out together.
struct Frame {
  int squarers = 0;
  int interval = 0;
  int last_time = 0;
};

/// A sum can be used in its own clock, but only by a unit of a higher level. That bounds the
/// longest path, and rules out loops. Entries are on the top level.
inline constexpr int levels = 3;

/// Where and when a task runs.
struct Slot {
  int unit = 0;  ///< Among those of its kind. An adder's level is this modulo `levels`.
  int time = 0;
  bool swapped = false;  ///< Its operands change sides.
  int bank = 0;          ///< Values share a register only if they have the same bank.
};

/// By task.
using Schedule = std::vector<Slot>;

/// A set of times modulo the interval, as bits.
using Steps = std::uint32_t;

/// Units are numbered below this.
inline constexpr int most_units = 96;

struct Span {
  int first = 0;
  int last = 0;
};

/// The times that the frame allows a task of this kind.
Span times_for(Kind kind, const Frame& frame);

/// How far the schedule is from a legal one: clashes, and clocks by which operands are late.
int faults(const Tasks& tasks, const Frame& frame, const Schedule& schedule);

/// A legal schedule that shares nothing but the squarers.
Schedule plain_schedule(const Tasks& tasks, const Frame& frame);

/// The legal schedule with the least hardware that a search finds. It is the same on any machine.
Schedule small_schedule(const Tasks& tasks, const Frame& frame);

/// For the many tables here whose indices are signed.
template <class Table>
auto& at(Table& table, int index) {
  return table[static_cast<std::size_t>(index)];
}

}  // namespace quatrot::shared
