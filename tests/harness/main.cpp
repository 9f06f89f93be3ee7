#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <string_view>

#include "tests/harness/helpers.hpp"

int main(int argc, char** argv) {
  // The tests leave the user's own cache alone.
  setenv("QUATROT_CACHE", (quatrot::test::build_folder() / "test-cache").c_str(), 1);

  doctest::Context context(argc, argv);
  const std::span arguments(argv, argc);
  const bool names_a_suite = std::ranges::any_of(arguments, [](std::string_view word) {
    return word.starts_with("--test-suite=") || word.starts_with("-ts=");
  });
  if (!names_a_suite) context.addFilter("test-suite-exclude", "slow,long");
  const int status = context.run();
  constexpr int skip_status = 77;  // As add_cases.cmake tells CTest.
  return status == 0 && quatrot::test::any_skipped() ? skip_status : status;
}
