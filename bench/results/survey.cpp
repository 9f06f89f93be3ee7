#include "bench/results/survey.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "quatrot/error.hpp"
#include "sim/sweep/plan.hpp"
#include "sim/sweep/report/tables.hpp"

namespace quatrot::results {
namespace {

using sweep::Measure;

Measure measure_behind(const std::string& figure) {
  if (figure.starts_with("ecp5_")) return Measure::ecp5;
  if (figure.starts_with("xilinx_")) return Measure::xilinx;
  if (figure.ends_with("_pj")) return Measure::power;
  if (figure == "luts" || figure == "ice40_flip_flops") return Measure::luts;
  if (figure == "logic_cells" || figure == "fmax_mhz") return Measure::ice40;
  const bool is_error = figure.ends_with("_lsb") || figure.ends_with("_deg");
  return is_error || figure == "orthogonality" ? Measure::accuracy : Measure::asic;
}

}  // namespace

sweep::Job& Survey::job_for(const Unit& unit) {
  sweep::Texts options = {{"device", sweep::ice40_family.devices.front().name}};
  std::istringstream words(unit);
  for (std::string word, name; words >> word;) {
    const bool is_name = word.starts_with("--");
    if (is_name) name = word.substr(2);
    options[name] = is_name ? "on" : word;
  }
  const auto [entry, is_new] = jobs_[options.at("device")].try_emplace(options);
  if (is_new) entry->second.point = sweep::plan_points(options).front();
  return entry->second;
}

double Survey::figure(const Unit& unit, const std::string& name) {
  auto& [point, measures] = job_for(unit);
  behind_ = measures.insert(measure_behind(name)).second || behind_;
  if (!behind_ && !point.figure(name)) throw Error(unit + " has no figure " + name);
  return point.figure(name).value_or(1);
}

std::string Survey::text(const Unit& unit, const std::string& name) {
  const sweep::Point& point = job_for(unit).point;
  if (point.options.contains(name)) return point.options.at(name);
  if (point.figure("fits") == 0) return sweep::figure_text(point, name);
  return sweep::readable(figure(unit, name));
}

bool Survey::catch_up() {
  if (!std::exchange(behind_, false)) return false;
  for (const auto& device : sweep::ice40_family.devices) {
    std::vector<sweep::Job> jobs;
    for (const auto& [options, job] : jobs_[device.name]) jobs.push_back(job);
    settings_.device = device;
    sweep::Results results = sweep::run_sweep(std::move(jobs), settings_);
    const auto remarks = sweep::remarks_on(results.points);
    if (!remarks.empty()) throw Error(fmt::format("{}", fmt::join(remarks, "\n")));
    auto measured = results.points.begin();
    for (auto& [options, job] : jobs_[device.name]) job.point = *measured++;
    method.tools.merge(results.tools);
    method.settings.merge(results.settings);
  }
  return true;
}

}  // namespace quatrot::results
