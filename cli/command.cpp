#include "cli/command.hpp"

#include <fmt/format.h>

#include "generator/spec/options.hpp"

namespace quatrot::cli {

std::vector<Command> all_commands() {
  return {
      generate_command(), verify_command(), run_command(),
      prove_command(),    sweep_command(),  report_command(),
  };
}

void tell_user(const std::string& message) { fmt::print(stderr, "{}\n", message); }

std::optional<std::string> Arguments::get(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return values.at(name).front();
}

Options Arguments::unit() const {
  Options options;
  for (const auto& option : unit_options()) {
    if (const auto text = get(option.name)) option.set(options, *text);
  }
  return options;
}

}  // namespace quatrot::cli
