// A subcommand is plain data, so that only main.cpp has to compile the argument parser.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "measure/gates/library.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_check_failed = 1;
inline constexpr int exit_bad_input = 2;

/// No file that a command writes may be one that it reads.
enum class FileUse : std::uint8_t { none, read, run, written, report_folder };

inline constexpr const char* first_group = "Options";

struct CommandOption {
  std::string name;  ///< "vectors" means --vectors, "output" is -o too, and "FILE" is positional.
  /// The help shows this, as in "N". It is empty for a switch. "[X]" may be left out and then reads
  /// "on", and "X..." takes several words.
  std::string values;
  std::string help;
  bool required = false;
  bool repeats = false;
  FileUse file{};
  /// The help lists it under this title. Other groups follow the unit options.
  std::string group = first_group;
};

/// The values that the user gave are held by option name. A switch that was given reads "on".
struct Arguments {
  std::map<std::string, std::vector<std::string>> values;

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }
  [[nodiscard]] std::optional<std::string> get(const std::string& name) const;
  /// Returns `otherwise` if the option was not given. Throws `Error` for a value out of range.
  [[nodiscard]] std::int64_t number(const std::string& name, std::int64_t least, std::int64_t most,
                                    std::int64_t otherwise) const;
  [[nodiscard]] Options unit() const;
  /// Returns the cells that `library_parameters` choose, or else the default ones.
  [[nodiscard]] measure::Library library() const;
  /// Returns the delays of the cells that `library_parameters` choose, if those are given.
  [[nodiscard]] std::optional<CellDelays> library_delays() const;
};

/// Every command that takes unit options takes these too.
std::vector<CommandOption> library_parameters();

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  /// A parameter with the name of a unit option takes that option's place.
  std::vector<CommandOption> parameters;
  bool takes_unit_options = true;
  /// This advice answers a file's name that stands without its option.
  std::string file_hint{};
  /// Returns the exit status, or throws `Error`.
  std::function<int(const Arguments&)> run;
};

/// Prints one line on standard error.
void tell_user(const std::string& message);

/// These make an option that names a file.
CommandOption input_option(std::string name, std::string help);
CommandOption output_option(std::string name, std::string help);

}  // namespace quatrot::cli
