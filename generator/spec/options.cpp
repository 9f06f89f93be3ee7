#include "generator/spec/options.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "generator/spec/structure.hpp"
#include "quatrot/error.hpp"

namespace quatrot {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

std::string joined(const std::vector<std::string>& words, std::string_view between) {
  std::string text;
  for (const auto& word : words) text.append(text.empty() ? "" : between).append(word);
  return text;
}

template <class T, class Parse, class Print>
UnitOption bind_option(UnitOption option, std::optional<T> Options::*given, T Spec::*settled,
                       Parse parse, Print print) {
  option.set = [=, flag = "--" + option.name](Options& options, std::string_view text) {
    options.*given = parse(flag, text);
  };
  option.given = [=](const Options& options) -> std::optional<std::string> {
    if (!(options.*given)) return std::nullopt;
    return print(*(options.*given));
  };
  option.settled = [=](const Spec& spec) { return print(spec.*settled); };
  return option;
}

UnitOption described(std::string name, OptionKind kind, std::string values, std::string help) {
  return {std::move(name), kind, std::move(values), std::move(help), {}, {}, {}};
}

UnitOption number_option(const char* name, std::optional<int> Options::*given, int Spec::*settled,
                         int least, int most, const char* help) {
  return bind_option(
      described(name, OptionKind::number, "N", help), given, settled,
      [=](std::string_view flag, std::string_view text) {
        return static_cast<int>(parse_number(flag, text, least, most));
      },
      [](int value) { return std::to_string(value); });
}

template <class T>
UnitOption choice_option(const char* name, std::optional<T> Options::*given, T Spec::*settled,
                         const std::vector<std::string>& choices, const char* help) {
  const auto kind = std::is_same_v<T, bool> ? OptionKind::flag : OptionKind::choice;
  return bind_option(
      described(name, kind, joined(choices, "|"), help), given, settled,
      [=](std::string_view flag, std::string_view text) {
        return static_cast<T>(parse_choice(flag, text, choices));
      },
      [=](T value) { return choices.at(static_cast<std::size_t>(value)); });
}

// A unit that gives the matrix has no vector, and so no such format.
UnitOption vector_option(const char* name, std::optional<int> Options::*given, int Spec::*settled,
                         int least, int most, const char* help) {
  UnitOption option = number_option(name, given, settled, least, most, help);
  option.settled = [=](const Spec& spec) {
    return spec.rotates() ? std::to_string(spec.*settled) : "none";
  };
  return option;
}

UnitOption squarers_option() {
  return bind_option(
      described("squarers", OptionKind::choice, "all|1|2|5",
                "Build only this many squarers, and take several clocks for each matrix (default "
                "all). It implies --interface axis"),
      &Options::squarers, &Spec::squarers,
      [](std::string_view flag, std::string_view text) {
        return parse_choice(flag, text, {"all", "1", "2", "5"}) == 0 ? 0 : text[0] - '0';
      },
      [](int count) { return count == 0 ? "all" : std::to_string(count); });
}

UnitOption name_option() {
  return bind_option(
      described(
          "name", OptionKind::text, "NAME",
          "The name of the top module, and the prefix of the other modules (default quatrot)"),
      &Options::name, &Spec::name,
      [](std::string_view, std::string_view text) { return std::string(text); },
      [](const std::string& name) { return name; });
}

// Returns a time such as "10ns" as a power of ten of femtoseconds.
std::optional<int> time_exponent(std::string_view text) {
  int exponent = 0;
  for (const std::string unit : {"fs", "ps", "ns", "us", "ms", "s"}) {
    for (const char* count : {"1", "10", "100"}) {
      if (text == count + unit) return exponent;
      ++exponent;
    }
  }
  return std::nullopt;
}

std::string parse_timescale(std::string_view flag, std::string_view text) {
  if (text == "none") return "";
  const std::size_t slash = std::min(text.find('/'), text.size());
  const auto unit = time_exponent(text.substr(0, slash));
  const auto precision = time_exponent(text.substr(std::min(slash + 1, text.size())));
  if (unit && precision && *precision <= *unit) return std::string(text);
  throw Error(std::string(flag) + " takes a unit and a precision no coarser than it, such as " +
              "1ns/1ps, not '" + std::string(text) + "'");
}

UnitOption timescale_option() {
  return bind_option(
      described("timescale", OptionKind::text, "UNIT/PRECISION",
                "Write a `timescale directive, such as 1ns/1ps (default none)"),
      &Options::timescale, &Spec::timescale, parse_timescale,
      [](const std::string& timescale) { return timescale.empty() ? "none" : timescale; });
}

// Reads megahertz with at most three decimals. "none" gives 0.
double parse_frequency(std::string_view flag, std::string_view text) {
  if (text == "none") return 0;
  const std::size_t point = std::min(text.find('.'), text.size());
  std::string digits(text.substr(std::min(point + 1, text.size())));
  const bool is_short = digits.size() <= 3;
  digits.resize(3, '0');
  digits.insert(0, text.substr(0, point));
  int kilohertz = 0;
  const char* const end = digits.data() + digits.size();
  const bool is_number = is_short && std::from_chars(digits.data(), end, kilohertz).ptr == end;
  if (is_number && kilohertz >= 1000 && kilohertz <= 1000 * max_frequency) return kilohertz / 1e3;
  throw Error(std::string(flag) + " takes megahertz from 1 to " + std::to_string(max_frequency) +
              ", as a plain number with at most three decimals, not '" + std::string(text) + "'");
}

std::string frequency_text(double megahertz) {
  if (megahertz == 0) return "none";
  std::string text = std::to_string(std::round(megahertz * 1e3) / 1e3);
  std::ranges::replace(text, ',', '.');  // The caller may have set a locale.
  text.erase(text.find_last_not_of('0') + 1);
  return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

CellDelays parse_delays(std::string_view flag, std::string_view text) {
  constexpr int longest = 100000;
  if (text == "none") return {};
  const std::size_t slash = std::min(text.find('/'), text.size());
  const auto part = [&](const char* name, std::string_view digits) {
    const std::string subject = name + std::string(flag) + " GATE/FLIP_FLOP";
    return static_cast<int>(parse_number(subject, digits, 1, longest));
  };
  return {part("the GATE of ", text.substr(0, slash)),
          part("the FLIP_FLOP of ", text.substr(std::min(slash + 1, text.size())))};
}

std::string delays_text(CellDelays delays) {
  if (delays.gate == 0 && delays.flip_flop == 0) return "none";
  return std::to_string(delays.gate) + "/" + std::to_string(delays.flip_flop);
}

// A list of a sweep may hold "none" among its rates.
UnitOption rate_option(const char* name, std::optional<int> Options::*given, int Spec::*settled,
                       const char* help) {
  return bind_option(
      described(name, OptionKind::number, "N", help), given, settled,
      [](std::string_view flag, std::string_view text) {
        if (text == "none") return 0;
        return static_cast<int>(parse_number(flag, text, 1, max_clocks_per_result));
      },
      [](int clocks) { return clocks == 0 ? "none" : std::to_string(clocks); });
}

UnitOption new_q_option() {
  UnitOption option =
      rate_option("clocks-per-q", &Options::clocks_per_q, &Spec::allowed_clocks_per_q,
                  "With --op rotate, a sample whose q differs from the one before may take this "
                  "many clocks (default: as many as any other)");
  option.settled = [of_rotator = option.settled](const Spec& spec) {
    return spec.rotates() ? of_rotator(spec) : "none";
  };
  return option;
}

UnitOption structure_option() {
  return bind_option(
      described("structure", OptionKind::text, "WORD",
                "The hardware that was chosen for a rate. A file's header records it, so that its "
                "command gives the same unit in every release"),
      &Options::structure, &Spec::structure,
      [](std::string_view, std::string_view text) {
        return text == "none" ? "" : structure_text(parse_structure(text));
      },
      [](const std::string& text) { return text.empty() ? "none" : text; });
}

// Stored sweep results that are older than an option do not list it. This gives the value that
// their units had, which is "off" for a flag.
UnitOption with_unlisted_default(UnitOption option, const char* unlisted = "none") {
  option.unlisted = option.kind == OptionKind::flag ? "off" : unlisted;
  return option;
}

}  // namespace

const std::vector<UnitOption>& unit_options() {
  static const std::vector<UnitOption> table = {
      number_option("width", &Options::width, &Spec::width, min_width, max_width,
                    "Bits of each component of q, 4 to 64 (default 16)"),
      number_option("frac", &Options::frac, &Spec::frac, 0, max_width - 1,
                    "Fraction bits of each component of q (default: the width less 2)"),
      number_option("out-width", &Options::out_width, &Spec::out_width, min_out_width,
                    max_out_width,
                    "Bits of each matrix entry, 2 to 130 (default: as many as q has)"),
      number_option(
          "out-frac", &Options::out_frac, &Spec::out_frac, 0, max_out_width - 1,
          "Fraction bits of each entry. By default an entry has as many integer bits as q"),
      choice_option("round", &Options::round, &Spec::round,
                    {"nearest", "even", "floor", "zero", "exact", "faithful"},
                    "How results are rounded (default nearest). faithful gives the smallest unit, "
                    "with an error below 1 LSB"),
      choice_option("overflow", &Options::overflow, &Spec::overflow, {"saturate", "wrap", "clamp"},
                    "What happens to a result that does not fit (default saturate). clamp keeps "
                    "entries within [-1, +1]"),
      choice_option("arch", &Options::arch, &Spec::arch, {"squarer", "paper", "direct", "plain"},
                    "How the matrix is computed (default squarer, or whichever suits the rate). "
                    "squarer and paper use only squarers, direct uses Booth multipliers, and plain "
                    "leaves * to the synthesiser"),
      choice_option("input", &Options::input, &Spec::input, {"any", "unit", "normalize"},
                    "How the length of q is treated (default any). With unit, you promise that |q| "
                    "is near 1, and get a smaller unit with a larger error. With normalize, the "
                    "result is divided by |q|^2"),
      choice_option("transpose", &Options::transpose, &Spec::transpose, {"off", "on"},
                    "Give the inverse rotation"),
      choice_option("target", &Options::target, &Spec::target,
                    {"generic", "asic", "ice40", "xilinx", "ecp5"},
                    "What the unit is built for (default generic). generic keeps its widths as "
                    "Verilog parameters. The others have fixed widths, and are smaller"),
      number_option("stages", &Options::stages, &Spec::stages, 0, max_stages,
                    "Latency in clocks, 0 to 64 (default 3, or what a rate, --frequency, --input "
                    "normalize or --squarers needs)"),
      choice_option(
          "reset", &Options::reset, &Spec::reset, {"sync", "async-low"},
          "The kind of reset (default sync). Its port is rst for sync, and rst_n for async-low"),
      choice_option("interface", &Options::interface, &Spec::interface, {"valid", "axis"},
                    "Plain ports with a valid bit, or AXI-Stream (default valid, or axis with a "
                    "rate). Only a unit that takes a sample on every clock can have plain ports"),
      choice_option("order", &Options::order, &Spec::order, {"wxyz", "xyzw"},
                    "The order of q's components in s_axis_tdata, lowest first (default wxyz)"),
      squarers_option(),
      name_option(),
      with_unlisted_default(timescale_option()),
      with_unlisted_default(bind_option(
          described("frequency", OptionKind::number, "MHZ",
                    "Pipeline the unit for this clock, on any --target but generic. This is a "
                    "quick estimate; quatrot tune measures the clock instead"),
          &Options::frequency, &Spec::frequency, parse_frequency, frequency_text)),
      with_unlisted_default(
          choice_option("register", &Options::registered, &Spec::registered,
                        {"none", "outputs", "inputs", "both"},
                        "The ports that connect directly to a register (default none, or outputs "
                        "with --frequency)")),
      with_unlisted_default(
          bind_option(described("delays", OptionKind::text, "GATE/FLIP_FLOP",
                                "The delays in ps of a gate and a flip-flop, which --frequency "
                                "uses instead of reading --liberty"),
                      &Options::delays, &Spec::delays, parse_delays, delays_text)),
      with_unlisted_default(choice_option("dsp", &Options::dsp, &Spec::dsp, {"off", "on"},
                                          "Put the squares and products in DSP blocks")),
      with_unlisted_default(
          choice_option(
              "op", &Options::op, &Spec::op, {"matrix", "rotate"},
              "Give the matrix, or also take a vector v and give it rotated (default matrix)"),
          "matrix"),
      with_unlisted_default(vector_option(
          "vector-width", &Options::vector_width, &Spec::vector_width, min_width, max_width,
          "Bits of each component of v, 4 to 64 (default: as many as q has)")),
      with_unlisted_default(
          vector_option("vector-frac", &Options::vector_frac, &Spec::vector_frac, 0, max_width - 1,
                        "Fraction bits of v and of the result y (default 0). This changes no "
                        "logic. It tells run and the header where the binary point is")),
      with_unlisted_default(vector_option(
          "vector-out-width", &Options::vector_out_width, &Spec::vector_out_width, min_out_width,
          max_out_width, "Bits of each component of y, 2 to 130 (default: as many as v has)")),
      with_unlisted_default(
          choice_option("serial", &Options::serial, &Spec::serial, {"off", "on"},
                        "Build a loop with one adder, which takes hundreds of clocks for a result. "
                        "It implies --interface axis")),
      with_unlisted_default(
          rate_option("clocks-per-result", &Options::clocks_per_result, &Spec::allowed_clocks,
                      "Your clock divided by your sample rate, from 1 to 1000000. You get the "
                      "smallest unit that takes at most that many clocks for a sample, with "
                      "AXI-Stream ports. Without a rate, you get the paper's unit")),
      with_unlisted_default(new_q_option()),
      with_unlisted_default(structure_option()),
      with_unlisted_default(
          choice_option("translate", &Options::translate, &Spec::translate, {"off", "on"},
                        "With --op rotate, also take a vector t in the format of y, and give "
                        "y = R v + t")),
  };
  return table;
}

std::int64_t parse_number(std::string_view option, std::string_view text, std::int64_t least,
                          std::int64_t most) {
  std::int64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, fault] = std::from_chars(text.data(), end, value);
  if (fault != std::errc{} || stop != end || value < least || value > most) {
    throw Error(std::string(option) + " takes a whole number from " + std::to_string(least) +
                " to " + std::to_string(most) + ", not '" + std::string(text) + "'");
  }
  return value;
}

std::optional<std::string> nearest_choice(std::string_view text,
                                          const std::vector<std::string>& choices) {
  std::optional<std::string> nearest;
  std::size_t too_far = std::min<std::size_t>(3, (text.size() + 1) / 2);
  for (const auto& choice : choices) {
    const bool is_shortened = text.size() > 3 && choice.starts_with(text);
    const std::size_t distance = is_shortened ? 0 : edit_distance(text, choice);
    if (distance < too_far) {
      nearest = choice;
      too_far = distance;
    }
  }
  return nearest;
}

std::size_t parse_choice(std::string_view option, std::string_view text,
                         const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), text);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  const auto nearest = nearest_choice(text, choices);
  throw Error(std::string(option) + " takes one of " + joined(choices, ", ") + ", not '" +
              std::string(text) + "'" + (nearest ? "; did you mean '" + *nearest + "'?" : ""));
}

std::vector<std::string> arguments_of(const Spec& spec) {
  std::vector<std::string> arguments;
  for (const auto& option : unit_options()) {
    const auto value = option.given(spec.given);
    const bool is_flag = option.kind == OptionKind::flag;
    if (!value || (is_flag && *value == "off")) continue;
    arguments.push_back("--" + option.name);
    if (!is_flag) arguments.push_back(*value);
  }
  return arguments;
}

std::string command_line(std::string_view subcommand, const Spec& spec) {
  auto words = arguments_of(spec);
  words.insert(words.begin(), {"quatrot", std::string(subcommand)});
  return joined(words, " ");
}

std::string option_text(const Spec& spec, std::string_view name) {
  for (const auto& option : unit_options()) {
    if (option.name == name) return option.settled(spec);
  }
  throw std::logic_error("no unit option is called " + std::string(name));
}

double rounded_clock(double megahertz) { return std::floor(10 * megahertz) / 10; }

}  // namespace quatrot
