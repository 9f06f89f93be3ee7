#include "cli/sweep.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/reading.hpp"
#include "cli/report.hpp"
#include "cli/tools.hpp"
#include "generator/spec/options.hpp"
#include "measure/sweep/plan.hpp"
#include "measure/sweep/setup.hpp"
#include "measure/sweep/sweep.hpp"
#include "quatrot/error.hpp"
#include "support/cleanup.hpp"
#include "support/parallel.hpp"

namespace quatrot::cli {
namespace {

using measure::Measure;

constexpr int max_jobs = 1024;

measure::Measures measures_from(const Arguments& arguments) {
  const auto list = arguments.get("measure");
  if (!list) {
    if (arguments.has("liberty") || arguments.has("dont-use") || measure::has_asic_tools())
      return {Measure::accuracy, Measure::asic};
    tell_user("asic is not measured: it needs the Debian packages yosys and qflow-tech-osu018");
    return {Measure::accuracy};
  }
  measure::Measures measures;
  for (const auto& name : measure::split_at(*list, ',')) {
    measures.insert(static_cast<Measure>(parse_choice("--measure", name, measure::measure_names)));
  }
  return measures;
}

void refuse_idle_options(const Arguments& arguments, const measure::Measures& measures) {
  const auto needs = [&](const std::string& option, bool met, const std::string& what) {
    if (arguments.has(option) && !met) throw Error("--" + option + " has no effect " + what);
  };
  const bool powers = measures.contains(Measure::power);
  const bool rotates = powers || measures.contains(Measure::accuracy);
  const bool maps = powers || measures.contains(Measure::asic) || arguments.has("frequency");
  needs("liberty", maps, "without --frequency, or --measure asic or power");
  needs("dont-use", maps, "without --frequency, or --measure asic or power");
  needs("booth", powers || measures.contains(Measure::asic), "without --measure asic or power");
  needs("device", measures.contains(Measure::ice40), "without --measure ice40");
  needs("ecp5-device", measures.contains(Measure::ecp5), "without --measure ecp5");
  needs("data", rotates, "without --measure accuracy or power");
  needs("rotations", rotates, "without --measure accuracy or power");
  needs("rotations", !arguments.has("data"), "with --data");
  for (const CommandOption& reading : with_reading_parameters({})) {
    needs(reading.name, arguments.has("data"), "without --data");
  }
}

// `--order` describes the data, as in `run`, unless a unit may have lanes for it to describe.
bool order_is_of_data(const Arguments& arguments) {
  return arguments.has("data") && !arguments.has("squarers") &&
         !arguments.has("clocks-per-result") && !arguments.has("structure") &&
         arguments.get("serial").value_or("off") == "off" &&
         arguments.get("interface").value_or("valid") == "valid";
}

logs::ReadOptions data_options(const Arguments& arguments,
                               const std::vector<measure::Point>& plan) {
  Arguments order;
  if (order_is_of_data(arguments) && arguments.has("order")) {
    order.values["order"] = arguments.values.at("order");
  }
  std::set<std::string> formats;
  VectorFormats widest;
  bool vectors_differ = false;
  const auto widen = [&](auto& known, const std::optional<logs::Format>& format) {
    if (!format || !arguments.has("data")) return;
    const auto size = [](logs::Format of) { return std::pair(of.width - of.frac, of.frac); };
    vectors_differ |= known && size(*known) != size(*format);
    if (!known || size(*known) < size(*format)) known = format;
  };
  for (const auto& point : plan) {
    if (point.status == measure::Status::skipped) continue;
    formats.insert(point.options.at("width") + "/" + point.options.at("frac"));
    const VectorFormats own = vector_formats_of(measure::spec_of(point));
    widen(widest.v, own.v);
    widen(widest.t, own.t);
  }
  logs::ReadOptions options = read_options(arguments, order.unit().order, widest);
  if (options.radix != logs::Radix::real && formats.size() > 1) {
    throw Error("the codes of --data have one format, so give one --width and one --frac");
  }
  if (options.radix != logs::Radix::real && vectors_differ) {
    throw Error(fmt::format(
        "the vectors of --data have one format, so give one --vector-width{} and one --vector-frac",
        widest.t ? ", one --vector-out-width" : ""));
  }
  return options;
}

measure::Settings settings_from(const Arguments& arguments) {
  measure::Settings settings = tool_settings(arguments);
  settings.folder = *arguments.get("output");
  if (const auto path = arguments.get("data")) settings.data = *path;
  settings.rotations =
      arguments.number("rotations", 1, measure::max_rotations, measure::default_rotations);
  settings.seed = arguments.number("seed", 0, INT64_MAX, 1);
  settings.jobs = static_cast<int>(arguments.number("jobs", 1, max_jobs, usable_cores()));
  return settings;
}

int run_sweep_command(const Arguments& arguments) {
  measure::Texts lists;
  for (const auto& option : unit_options()) {
    if (const auto list = arguments.get(option.name)) lists[option.name] = *list;
  }
  if (order_is_of_data(arguments)) lists.erase("order");
  const auto shard = measure::parse_shard(arguments.get("shard").value_or("1/1"));
  const auto plan = measure::plan_points(
      lists, arguments.has("frequency") ? arguments.library_delays() : std::nullopt);
  const auto points = measure::slice_of(plan, shard);
  const auto measures = measures_from(arguments);
  refuse_idle_options(arguments, measures);
  auto settings = settings_from(arguments);
  settings.reading = data_options(arguments, plan);

  std::vector<measure::Job> jobs;
  jobs.reserve(points.size());
  for (const auto& point : points) jobs.push_back({point, measures});
  change_leftovers([](Leftovers& leftovers) {
    leftovers.hint = "\ninterrupted: finished steps are kept, so run the same command to resume\n";
  });
  auto results = measure::run_sweep(std::move(jobs), settings);
  if (shard.count > 1) results.shards = {shard};
  return publish(results, settings.folder);
}

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .summary = "Verify and measure many units. Options take lists (8,12) and ranges (8:16)",
      .examples =
          {"quatrot sweep --width 8:16:4 --arch squarer,direct,plain -o widths",
           "quatrot sweep --target ice40 --round faithful --stages 4,8,12 --measure ice40 -o fpga",
           "quatrot sweep --input any,unit,normalize --measure accuracy --data imu.csv -o imu"},
      .parameters = with_reading_parameters(with_tool_parameters(
          {{"output", "DIR", "The folder for the results. An interrupted sweep resumes from it",
            true, false, FileUse::report_folder},
           {"measure", "LIST",
            "What to measure: any of accuracy, asic, power, luts, ice40, ecp5, xilinx (default "
            "accuracy,asic)"},
           input_option("data", "Measure on this log of quaternions, not on random rotations"),
           {"rotations", "N", "How many random rotations to measure on (default 100000)"},
           {"seed", "S", "The seed of the random rotations and of the verification (default 1)"},
           {"jobs", "N", "How many units to measure at once (default: one for each core)"},
           {"timeout", "SECONDS", "The time limit for each unit (default 3600)"},
           {"shard", "K/N",
            "Run only slice K of N, counting from 1. quatrot report merges the slices"},
           {"serial", "[off,on]", "Build the serial unit. Give off,on to sweep both kinds"},
           {"translate", "[off,on]", "With --op rotate, add t. Give off,on to sweep both"},
           {"transpose", "[off,on]", "Give the inverse rotation. With off,on, both are swept"}})),
      .file_hint = "give a log with --data FILE, and the folder for the results with -o DIR",
      .run = run_sweep_command};
}

}  // namespace quatrot::cli
