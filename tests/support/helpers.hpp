// What every suite needs. Slow cases go in `TEST_SUITE("long")`, which only `make test-long` runs.
#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "quatrot/spec.hpp"
#include "sim/support/files.hpp"
#include "sim/support/process.hpp"

namespace quatrot::test {

std::filesystem::path source_folder();
std::filesystem::path build_folder();
std::filesystem::path program_path();

/// Has the running case reported as skipped, unless it fails. The caller then returns.
void skip(const std::string& reason);
bool any_skipped();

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
std::ostream& operator<<(std::ostream& stream, const Containment& containment);

}  // namespace quatrot::test
