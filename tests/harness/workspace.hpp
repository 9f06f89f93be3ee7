// A test that runs the program does so in a folder of its own.
#pragma once

#include <filesystem>
#include <functional>
#include <iterator>
#include <string>

#include "support/files.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {

namespace fs = std::filesystem;

inline std::ptrdiff_t entries_in(const fs::path& folder) {
  return std::distance(fs::directory_iterator(folder), {});
}

/// An empty scratch folder with a space in its name.
struct Workspace {
  ScratchFolder scratch;
  fs::path folder = scratch.path() / "my designs";

  Workspace() { fs::create_directory(folder); }

  [[nodiscard]] Finished quatrot(std::string_view arguments) const {
    return run_quatrot(words(arguments), {.arguments = {}, .folder = folder});
  }

  /// Runs a shell script in which $0 is the program.
  [[nodiscard]] Finished shell(const std::string& script) const {
    return run_process({{"sh", "-c", script, program_path()}, folder});
  }
};

}  // namespace quatrot::test
