// Each kind of unit has a builder with this interface. A builder does the work that all latencies
// share only once, so that a search for the latency is quick.
#pragma once

#include "generator/units/unit.hpp"

namespace quatrot {

class UnitBuilder {
 public:
  virtual ~UnitBuilder() = default;

  /// Returns a clock in MHz. It is at least the one asked for if so many stages can meet that, and
  /// otherwise the most that they can.
  virtual double reachable_clock(int stages) = 0;

  /// Returns the least latency that meets the clock. `max_stages` must meet it.
  virtual int fewest_stages() = 0;

  /// Returns the unit with its registers, and uses the builder up. If the unit cannot meet its
  /// clock, it comes as near as it can.
  virtual Unit build(int stages) = 0;
};

}  // namespace quatrot
