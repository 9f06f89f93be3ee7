#include "sim/cosim/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <locale>
#include <set>
#include <sstream>

#include "generator/spec/kind.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/rate.hpp"
#include "generator/spec/resolve.hpp"
#include "quatrot/error.hpp"

namespace quatrot::cosim {

namespace {

constexpr std::size_t max_header_bytes = 1 << 16;

/// Returns the comment at the top of the file as one line, with single spaces.
std::string header_text(const std::string& verilog) {
  std::istringstream lines(verilog.substr(0, max_header_bytes));
  std::string text;
  for (std::string line; std::getline(lines, line) && !line.starts_with("module");) {
    if (!line.starts_with("//")) continue;
    std::istringstream words(line.substr(2));
    for (std::string word; words >> word;) text += word + " ";
  }
  return text;
}

/// Returns the number that follows the first `lead`, if one does.
std::optional<double> figure_after(const std::string& text, std::string_view lead) {
  const std::size_t at = text.find(lead);
  if (at == std::string::npos) return std::nullopt;
  std::istringstream rest(text.substr(at + lead.size(), 64));
  rest.imbue(std::locale::classic());
  double figure = 0;
  return rest >> figure ? std::optional(figure) : std::nullopt;
}

enum class Likeness : std::uint8_t { other_unit, other_formats, same };

Likeness likeness_of(const Spec& spec, const std::string& verilog) try {
  const auto text = header_options(verilog);
  if (!text) return Likeness::other_unit;
  const Options options = parse_options(*text);
  const bool is_open = options.frequency.value_or(0) > 0 && !options.stages;
  const Spec written = is_open ? resolve_at(options, spec.stages) : resolve(options);
  // These change no result and no handshake, so a file may be checked without them.
  const std::set<std::string> idle = {
      "name",     "timescale",         "target",      "frequency", "delays",
      "register", "clocks-per-result", "clocks-per-q"};
  Likeness likeness = Likeness::same;
  for (const UnitOption& option : unit_options()) {
    if (idle.contains(option.name) || option.settled(written) == option.settled(spec)) continue;
    if (!option.name.ends_with("width") && !option.name.ends_with("frac") &&
        option.name != "stages")
      return Likeness::other_unit;
    likeness = Likeness::other_formats;
  }
  return likeness;
} catch (const Error&) {
  return Likeness::other_unit;
}

/// Returns the error of a perfect rounding in this mode, in LSB.
double least_error(Round round, int dropped_bits) {
  if (dropped_bits <= 0) return 0;
  return round == Round::floor || round == Round::zero ? 1 - std::ldexp(1, -dropped_bits) : 0.5;
}

std::string contradiction_in(const Spec& spec, const std::string& text, const Promises& promises) {
  std::string found;
  const auto require = [&](std::optional<double> promised, double least, const char* what) {
    if (promised && *promised < least * (1 - 1e-12))
      found = fmt::format("the header promises {} {}, but this unit can have {}", *promised, what,
                          least);
  };
  const Rates rates = rates_of(spec);
  require(figure_after(text, "Latency "), rates.latency, "clocks of latency");
  const bool is_every_clock = text.find("One result every clock") != std::string::npos;
  require(is_every_clock ? 1 : figure_after(text, "One result every "), rates.clocks_per_result,
          "clocks for a result");
  // The stall of shared squarers alone is known only from the header, and is checked against it.
  if (structure_of(spec).vector_loop) {
    require(figure_after(text, "there is one result every "), rates.clocks_per_q(),
            "clocks for a new q");
  }
  const double entry = spec.has_invalid() ? 0.5 : least_error(spec.round, spec.dropped_bits());
  require(promises.entry_error, entry, "LSB for an entry");
  const double own = least_error(spec.round, spec.out_frac);
  require(promises.vector_error, own, "LSB for y's own rounding");
  // Each of three entries may be off by its error, times a component of v at full scale.
  const double scale = std::ldexp(3, spec.vector_width - 1 - spec.out_frac);
  require(figure_after(text, "each y is at most "),
          promises.vector_error.value_or(own) + (spec.dropped_bits() > 0 || spec.has_invalid()
                                                     ? scale * promises.entry_error.value_or(entry)
                                                     : 0),
          "LSB for y");
  return found;
}

}  // namespace

std::optional<std::string> header_options(const std::string& verilog) {
  constexpr std::string_view mark = "//   quatrot generate";
  const auto start = verilog.find(mark);
  if (start == std::string::npos) return std::nullopt;
  const auto first = start + mark.size();
  return verilog.substr(first, verilog.find_first_of("\r\n", first) - first);
}

Options parse_options(const std::string& text) {
  Options options;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    const auto option = std::ranges::find(
        unit_options(), word, [](const UnitOption& known) { return "--" + known.name; });
    if (option == unit_options().end())
      throw Error(fmt::format("'{:.80}' is no unit option", word));
    std::string value = "on";
    if (option->kind != OptionKind::flag && !(words >> value)) throw Error(word + " needs a value");
    option->set(options, value);
  }
  return options;
}

Options with_structure_of(const std::string& verilog, Options options) {
  const auto text = header_options(verilog);
  if (!text || !has_open_structure(options)) return options;
  try {
    Options written = options;
    written.structure = parse_options(*text).structure;
    resolve_at(written, written.stages ? written.stages : std::optional(max_stages));
    return written;
  } catch (const Error&) {
    // The file is of another unit, and will be found not to match.
    return options;
  }
}

Promises promises_of(const Spec& spec, const std::string& verilog) {
  const Likeness likeness = likeness_of(spec, verilog);
  if (likeness == Likeness::other_unit) return {};
  const std::string text = header_text(verilog);
  Promises promises;
  const auto stall = figure_after(text, "stalls the input for ");
  const auto interval = figure_after(text, "there is one result every ");
  if (stall || interval) {
    const double clocks = std::min(stall.value_or(INFINITY), interval.value_or(INFINITY) - 1);
    promises.new_q_stall = static_cast<int>(std::clamp<double>(clocks, 1, INT_MAX));
  }
  if (likeness == Likeness::other_formats) return promises;
  promises.entry_error = figure_after(text, "in these formats at most ");
  if (!promises.entry_error) promises.entry_error = figure_after(text, "nearest: within ");
  promises.vector_error = figure_after(text, "own rounding accounts for ");
  promises.contradiction = contradiction_in(spec, text, promises);
  return promises;
}

}  // namespace quatrot::cosim
