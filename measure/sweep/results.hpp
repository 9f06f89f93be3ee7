// A sweep's results hold options as text, so that stored results outlive any rule of Spec.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace quatrot::measure {

using Texts = std::map<std::string, std::string>;
using Figures = std::map<std::string, double>;
/// A `Tell` receives a line for the user.
using Tell = std::function<void(const std::string&)>;

enum class Status : std::uint8_t { ok, skipped, failed, timeout };
inline const std::vector<std::string> status_names = {"ok", "skipped", "failed", "timeout"};

struct Point {
  Texts given;    ///< The sweep named these unit options.
  Texts options;  ///< These are all options, settled. A skipped point has only those given.
  Status status = Status::ok;
  std::string reason;  ///< It tells why the point was skipped or went wrong.
  std::string log;     ///< It is the path of a failure's log.
  Figures figures;     ///< Their names are those of `figure_columns`.

  [[nodiscard]] std::optional<double> figure(const std::string& name) const;
  [[nodiscard]] std::string status_name() const { return status_names[static_cast<int>(status)]; }
  [[nodiscard]] bool went_wrong() const { return status > Status::skipped; }

  /// Returns whether a point that is `ok` was measured below its `--frequency`, on its own target.
  /// The figures decide this, so it also holds for results that were stored without a reason.
  [[nodiscard]] bool missed_clock() const;
  /// Returns "missed" for a missed clock, and otherwise the name of the status.
  [[nodiscard]] std::string outcome() const { return missed_clock() ? "missed" : status_name(); }
  /// Returns the reason for any outcome but "ok".
  [[nodiscard]] std::string explanation() const;
};

/// A shard is slice `number` of `count`, counted from 1.
struct Shard {
  int number = 1;
  int count = 1;

  friend auto operator<=>(const Shard&, const Shard&) = default;
};

struct Results {
  Texts tools;     ///< It gives the version of each tool.
  Texts settings;  ///< It gives whatever else the figures depend on.
  std::set<Shard> shards;
  std::vector<Point> points;
  std::set<std::string> warnings{};  ///< Whoever reads the figures must see these.
  /// These are the paths given to `--data`. They are no setting, since only the content matters.
  std::set<std::string> data_files{};

  [[nodiscard]] bool went_wrong() const { return std::ranges::any_of(points, &Point::went_wrong); }
};

/// Returns an empty text if `name` is missing.
std::string text_of(const Texts& texts, const std::string& name);

/// Returns the pieces between separators, empty ones included.
std::vector<std::string> split_at(const std::string& text, char separator);

/// Returns the options that give this unit, such as "--width 8 --arch plain".
std::string arguments_text(const Point& point);

/// Sorts by the options, in the order of the option table. Skipped points come last.
void sort_points(std::vector<Point>& points);

/// Adds `more`, which `source` names. A unit that both measured gets the figures of both, and
/// `more` wins where they differ. Throws `Error` if their settings differ.
void merge_into(Results& results, const Results& more, const std::string& source, const Tell& tell);

/// Returns the slices that a sharded sweep still lacks, such as "1/3 3/3".
std::string missing_shards(const Results& results);

}  // namespace quatrot::measure
