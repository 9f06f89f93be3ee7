#include "measure/sweep/results_json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "generator/spec/options.hpp"
#include "measure/sweep/plan.hpp"
#include "measure/sweep/results.hpp"
#include "quatrot/error.hpp"

namespace quatrot::measure {
namespace {

using Json = nlohmann::json;

Json figures_json(const Figures& figures) {
  Json object = Json::object();
  for (const auto& [name, value] : figures) {
    const bool whole = value == std::floor(value) && std::abs(value) < 0x1p53;
    object[name] = whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
  }
  return object;
}

Json point_json(const Point& point) {
  Json object = {{"given", point.given},
                 {"options", point.options},
                 {"status", point.status_name()},
                 {"figures", figures_json(point.figures)}};
  if (const auto reason = point.explanation(); !reason.empty()) object["reason"] = reason;
  if (!point.log.empty()) object["log"] = point.log;
  return object;
}

// A tool's message or a file's name may be in any encoding.
std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Point point_from(const Json& object) {
  const std::size_t status =
      parse_choice("a status", object.at("status").get<std::string>(), status_names);
  auto options = object.at("options").get<Texts>();
  for (const auto& option : unit_options()) {
    if (option.unlisted.empty() || static_cast<Status>(status) == Status::skipped) continue;
    options.try_emplace(option.name, option.unlisted);
  }
  return {.given = object.at("given").get<Texts>(),
          .options = std::move(options),
          .status = static_cast<Status>(status),
          .reason = object.value("reason", ""),
          .log = object.value("log", ""),
          .figures = object.at("figures").get<Figures>()};
}

Results results_from(const Json& file) {
  Results results{file.at("tools").get<Texts>(), file.at("settings").get<Texts>(), {}, {}};
  for (const auto& shard : file.at("shards")) results.shards.insert(parse_shard(shard));
  for (const auto& point : file.at("points")) results.points.push_back(point_from(point));
  results.warnings = file.value("warnings", results.warnings);
  results.data_files = file.value("data_files", results.data_files);
  return results;
}

}  // namespace

std::string json_of(const Results& results) {
  Json file = {{"format_version", results_format_version},
               {"tools", results.tools},
               {"settings", results.settings},
               {"warnings", results.warnings},
               {"data_files", results.data_files},
               {"shards", Json::array()},
               {"points", Json::array()}};
  for (const auto& [number, count] : results.shards) {
    file["shards"].push_back(fmt::format("{}/{}", number, count));
  }
  for (const auto& point : results.points) file["points"].push_back(point_json(point));
  return json_text(file);
}

Results parse_results(std::string_view text, const std::string& source) {
  std::int64_t version = 0;
  try {
    const Json file = Json::parse(text);
    version = file.at("format_version").get<std::int64_t>();
    if (version == 1) return results_from(file);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& fault) {
    const std::string why = fault.what();
    const std::size_t start = why.starts_with("[json.") ? why.find(' ') + 1 : 0;
    throw Error(
        fmt::format("{} is not the results of a sweep: {:.200}", source, why.substr(start)));
  }
  throw Error(fmt::format("{} has format version {}, and this quatrot reads version {}{}", source,
                          version, results_format_version,
                          version > results_format_version ? "; use a later release" : ""));
}

std::string json_of(const Figures& figures) { return json_text(figures_json(figures)); }

std::optional<Figures> parse_figures(std::string_view text) {
  try {
    return Json::parse(text).get<Figures>();
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace quatrot::measure
