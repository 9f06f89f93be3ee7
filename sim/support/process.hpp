// The one place that starts other programs: always from an argument list, never through a shell.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot {

struct Launch {
  std::vector<std::string> arguments;      ///< The program first; it is looked up on PATH.
  std::filesystem::path folder{};          ///< Where it runs; empty for here.
  std::vector<std::string> environment{};  ///< "NAME=value", on top of ours.
  std::string input{};                     ///< Its standard input.
  std::optional<std::chrono::duration<double>> time_limit{};
};

struct Finished {
  int status = 0;  ///< The exit status, or 128 plus the signal that ended it.
  bool timed_out = false;
  std::string out;
  std::string err;

  [[nodiscard]] bool ok() const { return status == 0 && !timed_out; }
};

/// Runs a program to its end; safe from any thread. Neither it nor its children outlive the time
/// limit or this process. Throws `Error` if it cannot be started.
Finished run_process(const Launch& launch);

/// Throws an `Error` if the tool ended for lack of memory, which says nothing of its input.
void require_memory(std::string_view tool, const Finished& run);

std::optional<std::filesystem::path> find_program(std::string_view name);

/// Throws an `Error` that names the missing program and the Debian package that holds it.
std::filesystem::path require_program(std::string_view name, std::string_view package);

/// A word as a POSIX shell would need it, for commands that are shown to the user.
std::string shell_word(std::string_view word);

}  // namespace quatrot
