// A plan turns lists of option values into the points of a sweep.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "measure/sweep/results.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::measure {

inline constexpr int max_points = 10'000;

/// Returns every combination of `lists`, such as {"width", "4,8:32:4"}, in the order of
/// `sort_points`. One that makes no sense is skipped. Throws `Error` for a bad value, for more than
/// `max_points` combinations, and if all are skipped.
std::vector<Point> plan_points(const Texts& lists, std::optional<CellDelays> delays = {});

/// The point must not have been skipped.
Spec spec_of(const Point& point);

/// The effort is roughly in proportion to the time that the tools take.
int effort_for(const Point& point);

/// Reads "K/N".
Shard parse_shard(const std::string& text);

/// The slices of a plan hold each point once, and about the same effort.
std::vector<Point> slice_of(std::vector<Point> points, Shard shard);

}  // namespace quatrot::measure
