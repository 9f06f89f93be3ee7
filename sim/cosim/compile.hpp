// From Verilog text to a shared library, which is kept in the user's cache folder under a digest
// of all that went into it.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/support/process.hpp"

namespace quatrot::cosim {

enum class Effort : std::uint8_t { quick_build, quick_run };

struct VerilogSource {
  std::string verilog;
  std::string top;
  std::string source = "the generated Verilog";  ///< Messages call it this.
  std::vector<std::string> parameters{};         ///< Each is "NAME=value" for the top module.
  Effort effort = Effort::quick_run;
  bool traced = false;
  bool show_progress = false;
  std::optional<std::chrono::steady_clock::time_point> deadline{};
};

/// Returns the library of the design and `shim_source`, from the cache if it is there.
/// Throws `Error` for a missing tool, or with Verilator's words for Verilog that it refuses.
std::filesystem::path compile(const VerilogSource& design);

/// Runs a tool on the design in `folder`. Throws `Error` if it runs out of time or of memory.
Finished run_tool(const VerilogSource& design, const std::vector<std::string>& command,
                  const std::filesystem::path& folder);

inline constexpr std::uintmax_t max_cache_bytes = std::uintmax_t{1} << 30;

/// Makes a file in an empty scratch folder, and returns its path.
using Builder = std::function<std::filesystem::path(const std::filesystem::path& scratch)>;

/// Returns the file `name` in `folder`. One caller builds it while others wait, and it appears
/// whole or not at all, however that caller ends. A damaged file is built again.
std::filesystem::path cached_file(const std::filesystem::path& folder, const std::string& name,
                                  const Builder& build);

/// Removes the least recently used files beyond `most_bytes`, and what killed builds left behind.
/// Whatever was used in the last hour stays.
void prune_cache(const std::filesystem::path& folder, std::uintmax_t most_bytes = max_cache_bytes);

}  // namespace quatrot::cosim
