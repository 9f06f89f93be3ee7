// From Verilog text to a shared library.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace quatrot::cosim {

enum class Effort : std::uint8_t { quick_build, quick_run };

struct VerilogSource {
  std::string verilog;
  std::string top;
  std::string source = "the generated Verilog";  ///< What messages call it.
  std::vector<std::string> parameters{};         ///< Of the top module, as "NAME=value".
  Effort effort = Effort::quick_run;
  bool traced = false;
  bool show_progress = false;
  std::optional<std::chrono::steady_clock::time_point> deadline{};
};

/// The library of the design and `shim_source`, from the cache if it is there.
/// Throws `Error` for a missing tool, or with Verilator's words for Verilog that it refuses.
std::filesystem::path compile(const VerilogSource& design);

}  // namespace quatrot::cosim
