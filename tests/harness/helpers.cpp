#include "tests/harness/helpers.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <iterator>
#include <sstream>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "support/process.hpp"
#include "support/versions.hpp"

namespace quatrot::test {
namespace {

std::atomic<bool> skipped = false;

}  // namespace

std::filesystem::path source_folder() { return QUATROT_SOURCE_FOLDER; }
std::filesystem::path build_folder() { return QUATROT_BUILD_FOLDER; }
std::filesystem::path program_path() { return build_folder() / "quatrot"; }

void skip(const std::string& reason) {
  MESSAGE("SKIPPED: " << reason);
  skipped = true;
}

bool any_skipped() { return skipped; }

bool runs_long() { return std::getenv("QUATROT_LONG_TESTS") != nullptr; }

std::optional<std::filesystem::path> shared_data(std::string_view name) {
  auto path = source_folder().parent_path() / "shared" / "data" / name;
  if (std::filesystem::exists(path)) return path;
  skip("there is no " + path.string());
  return std::nullopt;
}

std::optional<std::filesystem::path> optional_program(std::string_view name) {
  auto path = find_program(name);
  if (!path) skip("there is no " + std::string(name));
  return path;
}

bool has_reference_yosys() {
  const std::string version = version_line({"yosys", "-V"}, "Yosys");
  if (version.starts_with("Yosys 0.23 ")) return true;
  skip("its figures are those of Yosys 0.23, and this is " + version);
  return false;
}

bool can_prove() {
  constexpr bool has_buddy = QUATROT_HAS_BUDDY != 0;
  if (!has_buddy) skip("the program was built without BuDDy");
  return has_buddy;
}

Finished run_quatrot(const std::vector<std::string>& arguments, Launch launch) {
  launch.arguments = arguments;
  launch.arguments.insert(launch.arguments.begin(), program_path());
  return run_process(launch);
}

Finished must_run(const Launch& launch) {
  Finished finished = run_process(launch);
  std::string command;
  for (const auto& word : launch.arguments) command += shell_word(word) + " ";
  REQUIRE_MESSAGE(finished.ok(), command << "failed:\n" << finished.out << finished.err);
  return finished;
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

std::string gzipped(const std::string& text) {
  return must_run({.arguments = {"gzip"}, .input = text}).out;
}

std::vector<std::string> words(std::string_view text) {
  std::istringstream stream{std::string(text)};
  return {std::istream_iterator<std::string>(stream), {}};
}

Spec spec_of(std::string_view arguments) {
  Options options;
  const auto given = words(arguments);
  const auto& table = unit_options();
  for (std::size_t i = 0; i < given.size(); ++i) {
    const auto option = std::find_if(table.begin(), table.end(), [&](const UnitOption& candidate) {
      return "--" + candidate.name == given[i];
    });
    REQUIRE_MESSAGE(option != table.end(), given[i]);
    option->set(options, option->kind == OptionKind::flag ? "on" : given.at(++i));
  }
  return settle(options);
}

Containment contains(std::string_view text, std::string_view part) {
  return {std::string(text), std::string(part)};
}

Containment mentions(std::string_view text, const std::vector<std::string>& facts) {
  for (const std::string& fact : facts) {
    if (!contains(text, fact)) return contains(text, fact);
  }
  return contains(text, "");
}

std::ostream& operator<<(std::ostream& stream, const Containment& containment) {
  return stream << "'" << containment.part << "' in:\n" << containment.text;
}

}  // namespace quatrot::test
