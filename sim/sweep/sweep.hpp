// A sweep runs a job for each point. A job is made of steps, whose figures are kept on disk under
// all that they depend on.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "quatrot/generate.hpp"
#include "sim/sweep/gates/library.hpp"
#include "sim/sweep/measure/fpga.hpp"
#include "sim/sweep/measure/rotations.hpp"
#include "sim/sweep/results.hpp"

namespace quatrot::sweep {

enum class Measure : std::uint8_t { accuracy, asic, power, luts, ice40, ecp5, xilinx };
inline const std::vector<std::string> measure_names = {"accuracy", "asic", "power", "luts",
                                                       "ice40",    "ecp5", "xilinx"};
using Measures = std::set<Measure>;

inline constexpr std::size_t default_rotations = 100'000;

struct Settings {
  std::filesystem::path folder;  ///< Finished steps and the logs of failures go under it.
  std::vector<std::filesystem::path> liberty = {default_liberty};
  std::vector<std::string> dont_use{};  ///< These are patterns of cell names.
  bool booth = false;                   ///< Yosys maps each `*` by Booth's method.
  Device device = ice40_family.devices.front();
  Device ecp5_device = ecp5_family.devices.front();
  std::optional<std::filesystem::path> data{};  ///< This log takes the place of random rotations.
  logs::ReadOptions reading{};                  ///< They apply to `data`; the jobs give the format.
  std::size_t rotations = default_rotations;
  std::uint64_t seed = 1;
  int jobs = 1;
  std::optional<std::chrono::seconds> timeout{};  ///< It applies to each point.
  std::function<std::string(const Spec&)> generator = generate;
  Tell tell = [](const std::string&) {};

  [[nodiscard]] Deadline deadline_from_now() const {
    if (!timeout) return std::nullopt;
    return std::chrono::steady_clock::now() + *timeout;
  }
};

struct Setup {
  Texts tools;
  Texts settings;
  std::optional<Library> library;
  std::vector<Rotation> rotations;  ///< They come from the data. Random ones are made when needed.
  run::Summary norms;               ///< It sums up the norms of the data.
};

/// Returns whether `asic` can be measured with the default library.
bool has_asic_tools();

struct Job {
  Point point;
  Measures measures;
};

/// Finds every tool and reads every file that the jobs need, or throws an `Error` that names it.
Setup set_up(const std::vector<Job>& jobs, const Settings& settings);

/// Fills in the job's point from kept steps. Returns false if there is work left to do.
bool recall_job(Job& job, const Settings& settings, const Setup& setup);

/// Verifies and measures whatever is not kept. A failure goes in the point and its log.
void run_job(Job& job, const Settings& settings, const Setup& setup);

/// Verifies and measures every job that is not kept, several at a time. A point that fails does not
/// stop the others. A missing tool or a bad file throws `Error` before any work starts.
Results run_sweep(std::vector<Job> jobs, const Settings& settings);

}  // namespace quatrot::sweep
