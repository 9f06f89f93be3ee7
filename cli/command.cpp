#include "cli/command.hpp"

#include <fmt/format.h>

#include "generator/spec/options.hpp"
#include "measure/gates/delays.hpp"
#include "measure/gates/library.hpp"
#include "quatrot/error.hpp"

namespace quatrot::cli {

void tell_user(const std::string& message) { fmt::print(stderr, "{}\n", message); }

std::optional<std::string> Arguments::get(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return values.at(name).front();
}

std::int64_t Arguments::number(const std::string& name, std::int64_t least, std::int64_t most,
                               std::int64_t otherwise) const {
  const auto text = get(name);
  return text ? parse_number("--" + name, *text, least, most) : otherwise;
}

Options Arguments::unit() const {
  Options options;
  for (const auto& option : unit_options()) {
    if (const auto text = get(option.name)) option.set(options, *text);
  }
  if (const auto delays = library_delays()) options.delays = delays;
  return options;
}

std::optional<CellDelays> Arguments::library_delays() const {
  if (!has("liberty") && !has("dont-use")) return std::nullopt;
  if (has("delays")) throw Error("--delays stands for a library, so give that or --liberty");
  return measure::delays_of(library());
}

measure::Library Arguments::library() const {
  const auto list = [&](const char* name, const std::vector<std::string>& otherwise) {
    return has(name) ? values.at(name) : otherwise;
  };
  const auto files = list("liberty", {measure::default_liberty});
  return measure::load_library({files.begin(), files.end()}, list("dont-use", {}));
}

std::vector<CommandOption> library_parameters() {
  return {{"liberty", "FILE...", "The cell library of --target asic (default OSU 0.18 um)", false,
           true, FileUse::read},
          {"dont-use", "PATTERN",
           "Leave out the cells whose names match a pattern, such as '*probe*'. It may be repeated",
           false, true}};
}

CommandOption input_option(std::string name, std::string help) {
  return {
      .name = std::move(name), .values = "FILE", .help = std::move(help), .file = FileUse::read};
}

CommandOption output_option(std::string name, std::string help) {
  return {
      .name = std::move(name), .values = "FILE", .help = std::move(help), .file = FileUse::written};
}

}  // namespace quatrot::cli
