// The inputs that accuracy and power are measured on.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "sim/run/summary.hpp"

namespace quatrot::measure {

inline constexpr std::size_t max_rotations = 1'000'000;

/// These are w, x, y and z before they are quantised, and then v and t if a log gives them.
using Rotation = std::vector<logs::Number>;

/// Returns a component of v, which is vector 0, or of t, if the rotation has it.
inline std::optional<logs::Number> component_of(const Rotation& rotation, std::size_t vector,
                                                std::size_t i) {
  const std::size_t place = 4 + 3 * vector + i;
  return place < rotation.size() ? std::optional(rotation[place]) : std::nullopt;
}

/// The result is uniform over all rotations, and of unit length to the last of those bits.
std::vector<Rotation> random_rotations(std::size_t count, std::uint64_t seed);

/// Adds each row's norm to `norms`. Throws `Error` for a bad row, and beyond `max_rotations` rows.
std::vector<Rotation> read_rotations(const std::filesystem::path& path,
                                     const logs::ReadOptions& options, run::Summary& norms);

/// Returns the codes that `quatrot run` would send, or nothing for a zero quaternion, which is no
/// rotation, and where the unit's result is not defined. A unit that rotates gets random vectors
/// if the rotation has none.
std::optional<Inputs> codes_for(const Spec& spec, const Rotation& rotation);

inline constexpr const char* no_usable_rotation =
    "every quaternion of the data is zero, or too long for --input unit";

}  // namespace quatrot::measure
