// Tools and files are found before any work starts, so that a missing one fails at once.
#pragma once

#include <optional>
#include <vector>

#include "measure/flows/rotations.hpp"
#include "measure/sweep/settings.hpp"

namespace quatrot::measure {

struct Setup {
  Texts tools;
  Texts settings;
  std::optional<Library> library;
  std::vector<Rotation> rotations;  ///< They come from the data. Random ones are made when needed.
  run::Summary norms;               ///< It sums up the norms of the data.
};

/// Returns whether `asic` can be measured with the default library.
bool has_asic_tools();

/// Finds every tool and reads every file that the jobs need, or throws an `Error` that names it.
Setup set_up(const std::vector<Job>& jobs, const Settings& settings);

}  // namespace quatrot::measure
