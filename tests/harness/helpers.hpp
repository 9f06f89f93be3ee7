// What every suite needs. A case's doctest suite says when it runs:
//   "check"  in `make check`, and in `make test`;
//   none     in `make test`;
//   "slow"   in `make test-slow`, which CI runs too;
//   "long"   only in `make test-long`, which runs all the others as well.
#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "quatrot/spec.hpp"
#include "support/process.hpp"

namespace quatrot::test {

std::filesystem::path source_folder();
std::filesystem::path build_folder();
std::filesystem::path program_path();

/// Has the running case reported as skipped, unless it fails. The caller then returns.
void skip(const std::string& reason);
bool any_skipped();

/// Tells whether `make test-long` is running. A case keeps its repetitive part for that.
bool runs_long();

/// Returns the whole list under `make test-long`, and otherwise every fourth item from the first.
template <class T = std::string>
std::vector<T> sampled(const std::vector<T>& all) {
  std::vector<T> chosen;
  for (std::size_t i = 0; i < all.size(); i += runs_long() ? 1 : 4) chosen.push_back(all[i]);
  return chosen;
}

/// A file of ../shared/data, beside the checkout. Skips the case if it is not there.
std::optional<std::filesystem::path> shared_data(std::string_view name);

/// A program that `make test` does not install. Skips the case if it is not on PATH.
std::optional<std::filesystem::path> optional_program(std::string_view name);

/// Whether Yosys is 0.23, to which exact areas and delays belong. Skips the case if it is not.
bool has_reference_yosys();

/// Whether the program was built with BuDDy, and so has `prove`. Skips the case if it was not.
bool can_prove();

/// Runs the built program. `launch` may give its folder, environment and input.
Finished run_quatrot(const std::vector<std::string>& arguments, Launch launch = {});

/// Runs a program, and ends the test with its output unless it succeeds.
Finished must_run(const Launch& launch);

/// Returns the message of the `Error` that `action` throws, or an empty text if it throws none.
std::string error_of(const std::function<void()>& action);

/// As the gzip program packs it.
std::string gzipped(const std::string& text);

/// "--width 8" as {"--width", "8"}.
std::vector<std::string> words(std::string_view text);

/// The unit of "--width 8 --transpose".
Spec spec_of(std::string_view arguments);

/// `CHECK(contains(text, part))` shows both when it fails.
struct Containment {
  std::string text;
  std::string part;

  operator bool() const { return text.find(part) != std::string::npos; }
};
Containment contains(std::string_view text, std::string_view part);

/// Checks a message by its facts, so that its sentences can be reworded. The result shows the first
/// fact that is missing.
Containment mentions(std::string_view text, const std::vector<std::string>& facts);

std::ostream& operator<<(std::ostream& stream, const Containment& containment);

}  // namespace quatrot::test
