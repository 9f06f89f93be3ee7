// Compiled models are kept in a folder that several runs may share.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

namespace quatrot::cosim {

inline constexpr std::uintmax_t max_cache_bytes = std::uintmax_t{1} << 30;

/// Makes a file in an empty scratch folder, and returns its path.
using FileMaker = std::function<std::filesystem::path(const std::filesystem::path& scratch)>;

/// Returns the file `name` in `folder`. One caller builds it while others wait, and it appears
/// whole or not at all, however that caller ends. A damaged file is built again.
std::filesystem::path cached_file(const std::filesystem::path& folder, const std::string& name,
                                  const FileMaker& build);

/// Removes the least recently used files beyond `most_bytes`, and what killed builds left behind.
/// Whatever was used in the last hour stays.
void prune_cache(const std::filesystem::path& folder, std::uintmax_t most_bytes = max_cache_bytes);

}  // namespace quatrot::cosim
