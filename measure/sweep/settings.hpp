// The settings of a sweep say what is measured, and with which tools and data.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "measure/flows/fpga.hpp"
#include "measure/gates/library.hpp"
#include "measure/sweep/results.hpp"
#include "quatrot/generate.hpp"
#include "sim/logs/reader.hpp"

namespace quatrot::measure {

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

struct Job {
  Point point;
  Measures measures;
};

}  // namespace quatrot::measure
