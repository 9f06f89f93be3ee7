#include "measure/sweep/results.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/split.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::measure {
namespace {

using SortKey = std::vector<std::pair<std::size_t, std::string>>;

SortKey sort_key(const Point& point) {
  SortKey key = {{point.status == Status::skipped ? 1 : 0, ""}};
  for (const auto& option : unit_options()) {
    const std::string value = text_of(point.options, option.name);
    const std::size_t place = option.kind == OptionKind::number
                                  ? std::strtoul(value.c_str(), nullptr, 10)
                                  : ("|" + option.values + "|").find("|" + value + "|");
    key.emplace_back(place, value);
  }
  return key;
}

void merge_tools(Texts& tools, const Texts& more, const std::string& source, const Tell& tell) {
  for (const auto& [tool, version] : more) {
    std::string& known = tools[tool];
    if (("; " + known + "; ").find("; " + version + "; ") != std::string::npos) continue;
    if (!known.empty()) {
      tell(
          fmt::format("warning: {} has {} '{}', but the folders before it have '{}'. Another "
                      "version of a tool may give other figures",
                      source, tool, version, known));
    }
    known += (known.empty() ? "" : "; ") + version;
  }
}

/// A unit that was measured once stays measured, even if another run of it failed.
void merge_point(Point& known, Point later) {
  if (known.status == Status::ok && later.status != Status::ok) return;
  later.figures.merge(known.figures);
  known = std::move(later);
}

/// A unit is planned for one target, so its clock on any other says nothing of `--frequency`.
std::optional<double> measured_megahertz(const Point& point) {
  const std::string target = text_of(point.options, "target");
  if (target == "ice40") return point.figure("fmax_mhz");
  if (target == "ecp5") return point.figure("ecp5_fmax_mhz");
  const double period = point.figure("period_ps").value_or(0);
  return target == "asic" && period > 0 ? std::optional(1e6 / period) : std::nullopt;
}

}  // namespace

std::optional<double> Point::figure(const std::string& name) const {
  return figures.contains(name) ? std::optional(figures.at(name)) : std::nullopt;
}

bool Point::missed_clock() const {
  const double wanted = std::strtod(text_of(options, "frequency").c_str(), nullptr);
  return status == Status::ok && measured_megahertz(*this).value_or(wanted) < wanted;
}

std::string Point::explanation() const {
  if (!missed_clock()) return status == Status::ok ? "" : reason;
  return fmt::format(
      "it reaches {:.1f} MHz, and so misses its --frequency of {} MHz; quatrot tune searches for "
      "a unit that meets the clock",
      rounded_clock(measured_megahertz(*this).value()), options.at("frequency"));
}

std::string text_of(const Texts& texts, const std::string& name) {
  return texts.contains(name) ? texts.at(name) : "";
}

std::vector<std::string> split_at(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  return boost::split(pieces, text, [&](char letter) { return letter == separator; });
}

std::string arguments_text(const Point& point) {
  std::string text;
  for (const auto& option : unit_options()) {
    const std::string value = text_of(point.given, option.name);
    const bool is_flag = option.kind == OptionKind::flag;
    if (value.empty() || (is_flag && value == "off")) continue;
    text += " --" + option.name + (is_flag ? "" : " " + value);
  }
  return text.empty() ? "the default unit" : text.substr(1);
}

void sort_points(std::vector<Point>& points) {
  std::multimap<SortKey, Point> sorted;
  for (const auto& point : points) sorted.emplace(sort_key(point), point);
  points.clear();
  for (auto& [key, point] : sorted) points.push_back(std::move(point));
}

void merge_into(Results& results, const Results& more, const std::string& source,
                const Tell& tell) {
  for (const auto& [name, value] : more.settings) {
    const std::string& known = results.settings.try_emplace(name, value).first->second;
    if (known == value) continue;
    throw Error(
        fmt::format("{} was measured with the {} '{}', but the folders before it with '{}'. "
                    "Their figures do not compare, so report them separately",
                    source, name, value, known));
  }
  merge_tools(results.tools, more.tools, source, tell);
  results.shards.insert(more.shards.begin(), more.shards.end());
  results.warnings.insert(more.warnings.begin(), more.warnings.end());
  results.data_files.insert(more.data_files.begin(), more.data_files.end());

  std::map<Texts, std::size_t> places;
  for (std::size_t i = 0; i < results.points.size(); ++i) places[results.points[i].options] = i;
  for (const auto& point : more.points) {
    const auto [place, is_new] = places.try_emplace(point.options, results.points.size());
    if (is_new) {
      results.points.push_back(point);
    } else {
      merge_point(results.points[place->second], point);
    }
  }
  sort_points(results.points);
}

std::string missing_shards(const Results& results) {
  std::set<int> counts;
  for (const auto& shard : results.shards) counts.insert(shard.count);
  std::string text;
  for (const int count : counts) {
    for (int number = 1; number <= count; ++number) {
      if (results.shards.contains({number, count})) continue;
      text += fmt::format("{}{}/{}", text.empty() ? "" : " ", number, count);
    }
  }
  return text;
}

}  // namespace quatrot::measure
