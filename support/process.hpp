// All other programs are started here, always from an argument list and never through a shell.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot {

struct Launch {
  std::vector<std::string> arguments;      ///< The first is the program, looked up on PATH.
  std::filesystem::path folder{};          ///< The program runs there, or here if it is empty.
  std::vector<std::string> environment{};  ///< Each "NAME=value" is added to our own.
  std::string input{};                     ///< The program reads it from standard input.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::size_t kept_bytes = SIZE_MAX;  ///< Only so many are kept, from the end of each output.
};

struct Finished {
  int status = 0;  ///< It is the exit status, or 128 plus the signal that ended the program.
  bool timed_out = false;
  std::string out;
  std::string err;

  [[nodiscard]] bool ok() const { return status == 0 && !timed_out; }
};

/// Runs a program to its end, from any thread. Neither it nor its children outlive the time limit
/// or this process. Throws `Error` if it cannot be started, or if this thread `is_cancelled`.
Finished run_process(const Launch& launch);

/// Throws an `Error` if the tool ended for lack of memory, which says nothing of its input.
void require_memory(std::string_view tool, const Finished& run);

std::optional<std::filesystem::path> find_program(std::string_view name);

/// Throws an `Error` that names the missing program and the Debian package that holds it.
std::filesystem::path require_program(std::string_view name, std::string_view package);

/// Quotes a word as a POSIX shell would need it, for commands that are shown to the user.
std::string shell_word(std::string_view word);

}  // namespace quatrot
