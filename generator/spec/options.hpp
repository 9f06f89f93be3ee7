// One table of the unit options serves the command line, sweep lists and file headers.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "quatrot/spec.hpp"

namespace quatrot {

enum class OptionKind : std::uint8_t { number, choice, flag, text };

struct UnitOption {
  std::string name;  ///< It has no leading dashes: "out-width".
  OptionKind kind{};
  std::string values;  ///< The help shows this: "N" or "sync|async-low".
  std::string help;
  /// Throws `Error` for text that is no value of this option. A flag takes "on" or "off".
  std::function<void(Options&, std::string_view)> set;
  std::function<std::optional<std::string>(const Options&)> given;
  std::function<std::string(const Spec&)> settled;
  /// Sweep results that do not list the option had this value. It is empty if all list it.
  std::string unlisted{};
};

const std::vector<UnitOption>& unit_options();

/// Reads a whole decimal number from `least` to `most`. `option` names it in the error.
std::int64_t parse_number(std::string_view option, std::string_view text, std::int64_t least,
                          std::int64_t most);

/// Returns the position of `text` in `choices`. The error lists them, and suggests the nearest.
std::size_t parse_choice(std::string_view option, std::string_view text,
                         const std::vector<std::string>& choices);

/// Returns the choice that `text` most likely misspells, if any is close.
std::optional<std::string> nearest_choice(std::string_view text,
                                          const std::vector<std::string>& choices);

/// Returns the arguments that give this unit again, in a fixed order. None needs shell quoting.
std::vector<std::string> arguments_of(const Spec& spec);

/// Joins "quatrot SUBCOMMAND" and `arguments_of(spec)`.
std::string command_line(std::string_view subcommand, const Spec& spec);

/// Returns an option's value as the command line spells it: `option_text(spec, "round")`.
std::string option_text(const Spec& spec, std::string_view name);

/// Rounds a clock down to 0.1 MHz, so that a near miss never reads as the clock that was wanted.
double rounded_clock(double megahertz);

}  // namespace quatrot
