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

sweep::Texts texts_of(const std::string& arguments) {
  sweep::Texts options;
  std::istringstream words(arguments);
  for (std::string word, name; words >> word;) {
    const bool is_name = word.starts_with("--");
    if (is_name) name = word.substr(2);
    options[name] = is_name ? "on" : word;
  }
  return options;
}

sweep::Point point_for(const Unit& unit) {
  if (!unit.options.empty()) return sweep::plan_points(texts_of(unit.options)).front();
  sweep::Texts options = {{"width", std::to_string(unit.width)},
                          {"arch", unit.arch},
                          {"target", unit.target},
                          {"round", unit.round},
                          {"input", unit.input}};
  if (unit.stages) options["stages"] = std::to_string(*unit.stages);
  if (unit.frequency > 0) options["frequency"] = std::to_string(unit.frequency);
  if (unit.frequency > 0 && unit.target == "asic") options["register"] = "none";
  if (!unit.squarers.empty()) options.insert({{"squarers", unit.squarers}, {"interface", "axis"}});
  return sweep::plan_points(options).front();
}

Measure measure_behind(const std::string& figure) {
  static const std::map<std::string, Measure> measures = {
      {"area", Measure::asic},       {"delay_ps", Measure::asic},
      {"flip_flops", Measure::asic}, {"clocks_per_result", Measure::asic},
      {"energy_pj", Measure::power}, {"glitch_energy_pj", Measure::power},
      {"period_ps", Measure::asic},  {"total_energy_pj", Measure::power},
      {"luts", Measure::luts},       {"ice40_flip_flops", Measure::luts}};
  if (figure.starts_with("ecp5_")) return Measure::ecp5;
  if (figure.starts_with("xilinx_")) return Measure::xilinx;
  if (figure == "fmax_mhz") return Measure::ice40;
  return measures.contains(figure) ? measures.at(figure) : Measure::accuracy;
}

}  // namespace

const sweep::Point& Survey::point(const Unit& unit, Measure measure) {
  if (!jobs_.contains(unit)) jobs_[unit] = {point_for(unit), {}};
  sweep::Job& job = jobs_.at(unit);
  behind_ = job.measures.insert(measure).second || behind_;
  return job.point;
}

double Survey::figure(const Unit& unit, const std::string& name) {
  const auto value = point(unit, measure_behind(name)).figure(name);
  if (!value && !behind_) throw Error("no measure gives the figure " + name);
  return value.value_or(1);
}

void Survey::measure_on(const sweep::Device& device) {
  std::vector<sweep::Job*> chosen;
  std::vector<sweep::Job> copies;
  for (auto& [unit, job] : jobs_) {
    if (unit.device != device.name) continue;
    chosen.push_back(&job);
    copies.push_back(job);
  }
  settings_.device = device;
  sweep::Results results = sweep::run_sweep(std::move(copies), settings_);
  for (std::size_t i = 0; i < chosen.size(); ++i) chosen[i]->point = results.points[i];
  method_.tools.merge(results.tools);
  method_.settings.merge(results.settings);
}

bool Survey::catch_up() {
  if (!std::exchange(behind_, false)) return false;
  for (const auto& device : sweep::devices()) measure_on(device);
  std::vector<sweep::Point> points;
  points.reserve(jobs_.size());
  for (const auto& [unit, job] : jobs_) points.push_back(job.point);
  const auto remarks = sweep::remarks_on(points);
  if (!remarks.empty()) throw Error(fmt::format("{}", fmt::join(remarks, "\n")));
  return true;
}

}  // namespace quatrot::results
