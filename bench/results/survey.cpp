#include "bench/results/survey.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "measure/report/tables.hpp"
#include "measure/sweep/plan.hpp"
#include "measure/sweep/sweep.hpp"
#include "measure/tune/search.hpp"
#include "quatrot/error.hpp"

namespace quatrot::results {
namespace {

using measure::Measure;

Measure measure_behind(const std::string& figure) {
  if (figure.starts_with("ecp5_")) return Measure::ecp5;
  if (figure.starts_with("xilinx_")) return Measure::xilinx;
  if (figure.ends_with("_pj")) return Measure::power;
  if (figure == "luts" || figure == "ice40_flip_flops") return Measure::luts;
  if (figure == "logic_cells" || figure == "fmax_mhz") return Measure::ice40;
  const bool is_error = figure.ends_with("_lsb") || figure.ends_with("_deg");
  return is_error || figure == "orthogonality" ? Measure::accuracy : Measure::asic;
}

measure::Texts options_in(const Unit& unit) {
  measure::Texts options = {{"device", measure::ice40_family.devices.front().name}};
  std::istringstream words(unit);
  for (std::string word, name; words >> word;) {
    const bool is_name = word.starts_with("--");
    if (is_name) name = word.substr(2);
    options[name] = is_name ? "on" : word;
  }
  return options;
}

// This is `quatrot tune` with a sweep for its flow, so that every try is kept.
Unit search_for(const Unit& unit, int megahertz, const measure::Settings& settings) {
  const auto point_of = [](const Unit& one) {
    return measure::plan_points(options_in(one)).front();
  };
  const Spec spec = measure::spec_of(point_of(unit));
  const bool is_asic = spec.target == Target::asic;
  const auto measure = [&](const tune::Candidate& candidate) {
    const measure::Job job{point_of(unit + " " + choices_text(candidate)),
                           {is_asic ? Measure::asic : Measure::ice40}};
    const measure::Point point = measure::run_sweep({job}, settings).points.front();
    if (point.went_wrong()) throw Error(arguments_text(point) + ": " + point.reason);
    const auto& figures = point.figures;
    if (is_asic) return tune::Measurement{figures.at("area"), figures.at("period_ps")};
    if (!figures.contains("fmax_mhz")) return tune::Measurement{};
    return tune::Measurement{figures.at("logic_cells"), 1e6 / figures.at("fmax_mhz")};
  };
  const tune::Search search{.megahertz = 1.0 * megahertz, .measure = measure};
  return unit + " " + choices_text(best_try(tune::candidates_for(spec.given), search).candidate);
}

}  // namespace

const Unit& Survey::tuned(const Unit& unit, int megahertz) {
  Unit& found = tuned_[{unit, megahertz}];
  if (found.empty()) found = search_for(unit, megahertz, settings_);
  return found;
}

measure::Job& Survey::job_for(const Unit& unit) {
  const measure::Texts options = options_in(unit);
  const auto [entry, is_new] = jobs_[options.at("device")].try_emplace(options);
  if (is_new) entry->second.point = measure::plan_points(options).front();
  return entry->second;
}

double Survey::figure(const Unit& unit, const std::string& name) {
  auto& [point, measures] = job_for(unit);
  behind_ = measures.insert(measure_behind(name)).second || behind_;
  if (!behind_ && !point.figure(name)) throw Error(unit + " has no figure " + name);
  return point.figure(name).value_or(1);
}

std::string Survey::text(const Unit& unit, const std::string& name) {
  const measure::Point& point = job_for(unit).point;
  if (point.options.contains(name)) return point.options.at(name);
  if (point.figure("fits") == 0) return measure::figure_text(point, name);
  return measure::readable(figure(unit, name));
}

bool Survey::catch_up() {
  if (!std::exchange(behind_, false)) return false;
  for (const auto& device : measure::ice40_family.devices) {
    std::vector<measure::Job> jobs;
    for (const auto& [options, job] : jobs_[device.name]) jobs.push_back(job);
    measure::Settings on_device = settings_;
    on_device.device = device;
    measure::Results results = measure::run_sweep(std::move(jobs), on_device);
    // A tuned unit need not reach the clock that it was planned for.
    auto judged = results.points;
    std::erase_if(judged, [](const measure::Point& point) {
      return point.missed_clock() && point.given.contains("stages");
    });
    const auto remarks = measure::remarks_on(judged);
    if (!remarks.empty()) throw Error(fmt::format("{}", fmt::join(remarks, "\n")));
    auto measured = results.points.begin();
    for (auto& [options, job] : jobs_[device.name]) job.point = *measured++;
    method.tools.merge(results.tools);
    method.settings.merge(results.settings);
  }
  return true;
}

}  // namespace quatrot::results
