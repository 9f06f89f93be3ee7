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

#include "support/process.hpp"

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

/// Throws an `Error` that names Verilator or the C++ compiler, if one is missing.
void require_simulator();

}  // namespace quatrot::cosim
