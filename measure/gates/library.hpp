// A library holds the cells that a unit may be mapped to, from one Liberty file or several.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "measure/gates/liberty.hpp"

namespace quatrot::measure {

struct Library {
  std::string name;    ///< Messages use it.
  std::string digest;  ///< It covers the files' content, and which cells were left out.
  LibertyGroup root;
  std::size_t cells_left_out = 0;
};

/// Debian's qflow-tech-osu018 puts the OSU 0.18 um cells here.
inline constexpr const char* default_liberty = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/// Joins files, gzipped or not, of up to 256 MB in all. Leaves out the cells that match a shell
/// pattern of `dont_use`, and those that the library marks as not for ordinary logic.
/// Throws `Error` for a bad file, files that do not belong together, or an idle pattern.
Library load_library(const std::vector<std::filesystem::path>& files = {default_liberty},
                     const std::vector<std::string>& dont_use = {});

}  // namespace quatrot::measure
