// This file turns the commands into a parser, and their faults into exit statuses.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <iostream>
#include <new>
#include <span>
#include <sstream>
#include <system_error>

#include "cli/command.hpp"
#include "cli/generate.hpp"
#include "cli/groups.hpp"
#include "cli/overwrites.hpp"
#include "cli/prove.hpp"
#include "cli/report.hpp"
#include "cli/run.hpp"
#include "cli/sweep.hpp"
#include "cli/tune.hpp"
#include "cli/verify.hpp"
#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "support/output_file.hpp"

namespace quatrot::cli {
namespace {

/// The exception carries the message, so that a sweep's failed point gets it as its reason too.
struct OutOfMemory : std::bad_alloc {
  [[nodiscard]] const char* what() const noexcept override { return "ran out of memory"; }
};

bool is_positional(const CommandOption& parameter) {
  return std::isupper(parameter.name.at(0)) != 0;
}

std::string spelling(const CommandOption& parameter) {
  return is_positional(parameter) ? parameter.name : "--" + parameter.name;
}

// The parser indents each line of a description, but does not break a long one.
std::string folded(std::string text) {
  constexpr std::size_t columns = 70;
  for (std::size_t start = 0; text.size() > start + columns; ++start) {
    start = text.rfind(' ', start + columns);
    text.at(start) = '\n';
  }
  return text;
}

// Counts are checked in `arguments_for`, which has plainer words for them than the parser.
CLI::Option* declare(CLI::App& parser, const CommandOption& parameter) {
  const std::string names = (parameter.name == "output" ? "-o," : "") + spelling(parameter);
  const std::string help = folded(parameter.help + (parameter.required ? " (required)" : ""));
  if (is_positional(parameter)) {
    return parser.add_option(names)
        ->description(help)
        ->expected(1, parameter.repeats ? -1 : 1)
        ->allow_extra_args(parameter.repeats);
  }
  if (parameter.values.empty()) {
    return parser.add_flag(names)->description(help)->take_all();
  }
  CLI::Option* option = parser.add_option(names)->description(help)->option_text(parameter.values);
  if (parameter.values.starts_with('[')) option->expected(0, 1)->default_str("on");
  if (parameter.values.ends_with("...")) option->allow_extra_args();
  return option->take_all();
}

std::string examples_text(const std::vector<std::string>& examples) {
  return fmt::format("Examples:\n  {}", fmt::join(examples, "\n  "));
}

void declare(CLI::App& parser, const Command& command) {
  parser.footer(examples_text(command.examples));
  for (const auto& parameter : parameters_of(command))
    declare(parser, parameter)->group(parameter.group);
}

// Declaring options is much of the start-up, so a command that is not among `words` gets none.
void declare(CLI::App& program, const std::vector<Command>& commands, std::span<char*> words) {
  program.allow_extras()->require_subcommand(0, 1);
  program.set_version_flag("--version", "quatrot " QUATROT_VERSION, "Print the version and exit");
  std::vector<std::string> examples;
  for (const auto& command : commands) {
    CLI::App* parser = program.add_subcommand(command.name, command.summary);
    if (std::count(words.begin(), words.end(), command.name) > 0) declare(*parser, command);
    examples.push_back(command.examples.at(0));
  }
  program.footer(examples_text(examples) +
                 "\n\nExit status: 0 done; 1 a check failed; 2 bad options, bad input or a "
                 "missing tool.");
}

void refuse_unknown(const CLI::App& parser, const std::vector<std::string>& known,
                    const std::string& file_hint = "") {
  const bool is_program = parser.get_parent() == nullptr;
  const std::string help = is_program ? "quatrot" : "quatrot " + parser.get_name();
  for (const auto& word : parser.remaining()) {
    if (word == "--") continue;
    const bool is_option = word.size() > 1 && word[0] == '-';
    const std::string name = is_option ? word.substr(0, word.find('=')) : word;
    const char* const other = is_program ? "unknown command" : "unexpected argument";
    const bool is_file = !is_option && word.find_first_of("./") != std::string::npos;
    std::string advice = is_file && !file_hint.empty() ? file_hint : "see '" + help + " --help'";
    if (const auto nearest = nearest_choice(name, known))
      advice = "did you mean '" + *nearest + "'?";
    throw Error(fmt::format("{} '{}'; {}", is_option ? "unknown option" : other, name, advice));
  }
}

Arguments arguments_for(const Command& command, const CLI::App& parser) {
  const auto parameters = parameters_of(command);
  std::vector<std::string> known = {"--help"};
  for (const auto& parameter : parameters) {
    if (!is_positional(parameter)) known.push_back(spelling(parameter));
  }
  refuse_unknown(parser, known, command.file_hint);

  Arguments arguments;
  for (const auto& parameter : parameters) {
    const std::string name = spelling(parameter);
    auto values = parser.get_option(name)->results();
    if (values.empty() && parameter.required) {
      throw Error(fmt::format("{0} needs {1}; see 'quatrot {0} --help'", command.name, name));
    }
    if (values.size() > 1 && !parameter.repeats) throw Error(name + " is given more than once");
    if (values.empty()) continue;
    if (parameter.values.empty() && !is_positional(parameter)) {
      if (values.front() != "true") throw Error(name + " takes no value");
      values = {"on"};
    }
    arguments.values[parameter.name] = std::move(values);
  }
  refuse_overwrites(parameters, arguments);
  return arguments;
}

int dispatch(int argc, char** argv) {
  const std::vector commands = {generate_command(), tune_command(),  verify_command(),
                                run_command(),      prove_command(), sweep_command(),
                                report_command()};
  CLI::App program(
      "Writes and checks Verilog that turns a quaternion into a rotation matrix, or rotates a "
      "vector.\nThe generated hardware is called a unit.",
      "quatrot");
  declare(program, commands, {argv, argv + argc});
  std::vector<std::string> known = {"--help", "--version"};
  for (const auto& command : commands) known.push_back(command.name);
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    refuse_unknown(program, known);
    std::ostringstream text;
    program.exit(request, text);
    write_file("-", text.str());
    return exit_done;
  } catch (const CLI::ArgumentMismatch&) {
    throw Error(fmt::format("{} needs a value", argv[argc - 1]));
  }

  refuse_unknown(program, known);
  for (const auto& command : commands) {
    const CLI::App& parser = *program.get_subcommand(command.name);
    if (parser.parsed()) return command.run(arguments_for(command, parser));
  }
  std::cerr << program.help();
  return exit_bad_input;
}

}  // namespace
}  // namespace quatrot::cli

int main(int argc, char** argv) {
  std::set_new_handler([] { throw quatrot::cli::OutOfMemory(); });
  try {
    const int status = quatrot::cli::dispatch(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw quatrot::Error("cannot write to standard output");
    }
    return status;
  } catch (const std::exception& fault) {
    // The standard library gives only the system's reason when it cannot start a thread.
    const auto* refusal = dynamic_cast<const std::system_error*>(&fault);
    const bool no_thread = refusal && refusal->code() == std::errc::resource_unavailable_try_again;
    std::cerr << "quatrot: "
              << (no_thread ? "ran out of memory, or reached the limit on threads" : fault.what())
              << '\n';
    return quatrot::cli::exit_bad_input;
  }
}
