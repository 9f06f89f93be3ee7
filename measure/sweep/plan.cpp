#include "measure/sweep/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generator/spec/names.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/rate.hpp"
#include "generator/spec/resolve.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"

namespace quatrot::measure {
namespace {

/// Returns the value as the option table spells it: "08" becomes "8".
std::string checked_value(const UnitOption& option, const std::string& text) {
  if (option.name == "name") check_module_name(text);
  Options options;
  option.set(options, text);
  return option.given(options).value_or(text);
}

void add_range(const UnitOption& option, const std::string& range, std::set<std::string>& values) {
  const auto parts = split_at(range, ':');
  const std::string subject = fmt::format("--{} {}", option.name, range);
  if (parts.size() > 3) throw Error(subject + " is not FIRST:LAST or FIRST:LAST:STEP");
  const auto end_of = [&](const std::string& part) {
    return parse_number("an end of " + subject, checked_value(option, part), 0, max_frequency);
  };
  const auto first = end_of(parts[0]);
  const auto last = end_of(parts[1]);
  const auto step = parts.size() < 3 ? 1 : parse_number("the step of " + subject, parts[2], 1, 999);
  if (last < first) throw Error(subject + " is empty: put the smaller number first");
  for (auto value = first; value <= last; value += step) values.insert(std::to_string(value));
}

std::set<std::string> listed_values(const UnitOption& option, const std::string& list) {
  std::set<std::string> values;
  for (const auto& item : split_at(list, ',')) {
    if (option.kind == OptionKind::number && item.find(':') != std::string::npos) {
      add_range(option, item, values);
    } else if (option.kind == OptionKind::number && item.find('-', 1) != std::string::npos) {
      throw Error(
          fmt::format("--{} takes a range with a colon, as in 8:16, not '{}'", option.name, item));
    } else {
      values.insert(checked_value(option, item));
    }
  }
  return values;
}

std::vector<Texts> combinations_of(const Texts& lists) {
  std::map<std::string, std::set<std::string>> values;
  double count = 1;
  for (const auto& option : unit_options()) {
    if (!lists.contains(option.name)) continue;
    values[option.name] = listed_values(option, lists.at(option.name));
    count *= static_cast<double>(values[option.name].size());
  }
  if (count > max_points) {
    throw Error(
        fmt::format("these lists make {:.0f} points, but a sweep may have at most {}; shorten a "
                    "list, or run several sweeps and merge them with quatrot report",
                    count, max_points));
  }
  std::vector<Texts> combinations(1);
  for (const auto& [name, choices] : values) {
    std::vector<Texts> longer;
    for (const auto& combination : combinations) {
      for (const auto& choice : choices) longer.emplace_back(combination).emplace(name, choice);
    }
    combinations = std::move(longer);
  }
  return combinations;
}

Options options_of(const Point& point) {
  Options options;
  for (const auto& option : unit_options()) {
    if (point.given.contains(option.name)) option.set(options, point.given.at(option.name));
  }
  return options;
}

Point settled_point(const Texts& given) {
  Point point;
  point.given = point.options = given;
  try {
    const Spec spec = settle(options_of(point));
    for (const auto& option : unit_options()) point.options[option.name] = option.settled(spec);
  } catch (const Error& refusal) {
    point.status = Status::skipped;
    point.reason = refusal.what();
  }
  return point;
}

}  // namespace

std::vector<Point> plan_points(const Texts& lists, std::optional<CellDelays> delays) {
  std::vector<Point> points;
  for (Texts& given : combinations_of(lists)) {
    const bool is_timed = given.contains("frequency") && given["frequency"] != "none";
    if (delays && is_timed && text_of(given, "target") == "asic")
      given["delays"] = fmt::format("{}/{}", delays->gate, delays->flip_flop);
    points.push_back(settled_point(given));
  }
  sort_points(points);
  if (points.front().status == Status::skipped) {
    throw Error((points.size() > 1 ? "every point would be skipped: " : "") + points[0].reason);
  }
  return points;
}

// Planning has searched for the structure and the latency already.
Spec spec_of(const Point& point) {
  Options options = options_of(point);
  if (has_open_structure(options)) options.structure = point.options.at("structure");
  return resolve_at(options, std::stoi(point.options.at("stages")));
}

int effort_for(const Point& point) {
  if (point.status == Status::skipped) return 0;
  constexpr int fixed_effort = 64;
  const int width = std::stoi(point.options.at("width"));
  const bool large = point.options.at("arch") == "plain" ||
                     point.options.at("input") == "normalize" || point.options.at("op") == "rotate";
  return fixed_effort + width * width * (large ? 2 : 1);
}

Shard parse_shard(const std::string& text) {
  const auto parts = split_at(text, '/');
  if (parts.size() != 2) throw Error("--shard takes K/N, such as 2/8, not '" + text + "'");
  const auto count = parse_number("the N of --shard K/N", parts[1], 1, max_points);
  const auto number = parse_number("the K of --shard K/N", parts[0], 1, count);
  return {static_cast<int>(number), static_cast<int>(count)};
}

std::vector<Point> slice_of(std::vector<Point> points, Shard shard) {
  std::multimap<int, std::size_t, std::greater<>> by_effort;
  for (std::size_t i = 0; i < points.size(); ++i) by_effort.emplace(effort_for(points[i]), i);
  std::vector<Point> slice;
  int dealt = 0;
  for (const auto& [effort, index] : by_effort) {
    if (dealt++ % shard.count + 1 == shard.number) slice.push_back(std::move(points[index]));
  }
  sort_points(slice);
  return slice;
}

}  // namespace quatrot::measure
