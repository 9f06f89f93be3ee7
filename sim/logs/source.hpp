// A log comes from a file or from standard input, and may be gzipped.
#pragma once

#include <filesystem>
#include <string>

#include "support/gzip.hpp"

namespace quatrot::logs {

struct Source {
  std::string name;  ///< Messages call the file this.
  ByteStream read;
};

/// "-" is standard input. Throws `Error` if the file cannot be opened.
Source open_source(const std::filesystem::path& path);

}  // namespace quatrot::logs
