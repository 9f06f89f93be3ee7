// Yosys, OpenSTA and nextpnr run on files with fixed names in a scratch folder, so that no path of
// the user's ever stands in a script.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "quatrot/error.hpp"
#include "sim/cosim/parameters.hpp"
#include "support/process.hpp"

namespace quatrot::measure {

using Deadline = std::optional<std::chrono::steady_clock::time_point>;

bool has_passed(const Deadline& deadline);

/// The failure of a step carries everything that the step printed.
class StepFailure : public Error {
 public:
  StepFailure(const std::string& message, std::string printed)
      : Error(message), log(std::move(printed)) {}

  std::string log;
};

/// An error shows this much of the end of what a tool printed.
inline constexpr std::size_t shown_bytes = 4000;

/// Returns that end, with each NUL byte spelt out, since one would cut the message short.
std::string last_lines(std::string_view printed);

/// Returns the name by which a tool that runs in `folder` must call it. Yosys makes a relative path
/// absolute and puts it into ABC's script, where no quoting protects some characters.
std::string working_folder_name(const std::filesystem::path& folder);

/// Throws `StepFailure` only if the deadline passes.
Finished try_tool(const std::vector<std::string>& arguments, const std::filesystem::path& folder,
                  const Deadline& deadline);

/// Returns the failure of a finished tool, with the line of its output that tells why.
StepFailure failure_of(const std::string& tool, const Finished& run);

/// Reads `verilog`, runs `script` and returns the log. Throws `StepFailure`.
std::string run_yosys(const std::string& verilog, const std::string& script,
                      const std::filesystem::path& folder, const Deadline& deadline);

/// Returns the Yosys command that sets parameters of `top`, and its semicolon. It may be empty.
std::string set_parameters_command(const std::string& top, const cosim::Parameters& parameters);

/// Returns the first number that follows `label` in a log.
std::optional<double> number_after(const std::string& log, const std::string& label);

}  // namespace quatrot::measure
