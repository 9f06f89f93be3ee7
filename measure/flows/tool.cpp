#include "measure/flows/tool.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstdlib>

#include "support/output_file.hpp"

namespace quatrot::measure {

bool has_passed(const Deadline& deadline) {
  return deadline && std::chrono::steady_clock::now() >= *deadline;
}

std::string last_lines(std::string_view printed) {
  printed = printed.substr(0, printed.find_last_not_of('\n') + 1);
  std::string shown;
  for (const char letter : printed.substr(printed.size() - std::min(printed.size(), shown_bytes)))
    shown += letter == '\0' ? std::string("\\0") : std::string(1, letter);
  return shown;
}

std::string working_folder_name(const std::filesystem::path& folder) {
  if (canonical(folder).native().find_first_of("\"';\t\n\v\f\r") == std::string::npos) return ".";
  if (std::filesystem::exists("/proc/self/cwd")) return "/proc/self/cwd";
  throw Error("ABC cannot work under a TMPDIR with a quote, a semicolon, a tab or a line break");
}

Finished try_tool(const std::vector<std::string>& arguments, const std::filesystem::path& folder,
                  const Deadline& deadline) {
  // ABC's own files go under TMPDIR, and so they go when the folder does.
  Launch launch{arguments, folder, {"TMPDIR=" + working_folder_name(folder)}};
  if (deadline) launch.time_limit = *deadline - std::chrono::steady_clock::now();
  Finished run = run_process(launch);
  if (run.timed_out)
    throw StepFailure(arguments[0] + " was stopped at the time limit", run.out + run.err);
  return run;
}

StepFailure failure_of(const std::string& tool, const Finished& run) {
  const std::string log = run.out + run.err;
  const std::size_t at = log.rfind("ERROR: ");
  std::string why = fmt::format("exit status {}", run.status);
  if (at != std::string::npos) why = last_lines(log.substr(at, log.find('\n', at) - at));
  if (run.status == 128 + SIGKILL) why = "it was killed, as happens when memory runs out";
  if (log.find("bad_alloc") != std::string::npos) why = "it ran out of memory";
  return {fmt::format("{} failed: {}", tool, why), log};
}

std::string run_yosys(const std::string& verilog, const std::string& script,
                      const std::filesystem::path& folder, const Deadline& deadline) {
  write_file(folder / "unit.v", verilog);
  Finished run = try_tool({"yosys", "-p", "read_verilog unit.v; " + script}, folder, deadline);
  if (!run.ok()) throw failure_of("yosys", run);
  return std::move(run.out);
}

std::string set_parameters_command(const std::string& top, const cosim::Parameters& parameters) {
  std::string settings;
  for (const auto& [name, value] : parameters) settings += fmt::format(" -set {} {}", name, value);
  return settings.empty() ? "" : fmt::format("chparam{} {}; ", settings, top);
}

std::optional<double> number_after(const std::string& log, const std::string& label) {
  for (auto at = log.find(label); at != std::string::npos; at = log.find(label, at + 1)) {
    const char* const start = log.c_str() + at + label.size();
    char* end = nullptr;
    if (const double number = std::strtod(start, &end); end != start) return number;
  }
  return std::nullopt;
}

}  // namespace quatrot::measure
