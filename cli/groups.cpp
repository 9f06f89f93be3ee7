#include "cli/groups.hpp"

#include <algorithm>

#include "generator/spec/options.hpp"

namespace quatrot::cli {

namespace {

struct Group {
  const char* title;
  std::vector<std::string> names;
};

// Scripts find the unit options in the help after the first of these titles. The last group also
// takes any option that no group names.
const std::vector<Group>& unit_groups() {
  static const std::vector<Group> groups = {
      {"Unit options",
       {"op", "translate", "clocks-per-result", "clocks-per-q", "target", "dsp", "frequency",
        "input", "width", "vector-width"}},
      {"More unit options, for formats and arithmetic",
       {"frac", "out-width", "out-frac", "vector-frac", "vector-out-width", "round", "overflow",
        "transpose"}},
      {"More unit options, for ports and names",
       {"interface", "order", "register", "reset", "name", "timescale"}},
      {"More unit options, for your own cell library", {"liberty", "dont-use", "delays"}},
      {"More unit options, to fix the structure yourself", {}}};
  return groups;
}

std::vector<CommandOption> unit_parameters() {
  std::vector<CommandOption> left = library_parameters();
  for (const auto& option : unit_options())
    left.push_back(
        {option.name, option.kind == OptionKind::flag ? "" : option.values, option.help});
  std::vector<CommandOption> ordered;
  for (const Group& group : unit_groups()) {
    for (const std::string& name : group.names) {
      const auto found = std::ranges::find(left, name, &CommandOption::name);
      ordered.emplace_back(*found).group = group.title;
      left.erase(found);
    }
  }
  for (const CommandOption& parameter : left)
    ordered.emplace_back(parameter).group = unit_groups().back().title;
  return ordered;
}

}  // namespace

std::vector<CommandOption> parameters_of(const Command& command) {
  std::vector<CommandOption> parameters = command.parameters;
  if (!command.takes_unit_options) return parameters;
  std::vector<CommandOption> others = unit_parameters();
  std::erase_if(others, [&](const CommandOption& other) {
    return std::ranges::count(parameters, other.name, &CommandOption::name) > 0;
  });
  const auto later = std::ranges::find_if(
      parameters, [](const CommandOption& own) { return own.group != first_group; });
  parameters.insert(later, others.begin(), others.end());
  return parameters;
}

}  // namespace quatrot::cli
