#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <string_view>

#include "tests/support/helpers.hpp"

int main(int argc, char** argv) {
  // The tests leave the user's own cache alone.
  setenv("QUATROT_CACHE", (quatrot::test::build_folder() / "test-cache").c_str(), 1);

  doctest::Context context(argc, argv);
  const std::span arguments(argv, argc);
  const bool wants_long = std::any_of(
      arguments.begin(), arguments.end(),
      [](std::string_view word) { return word == "--test-suite=long" || word == "-ts=long"; });
  if (!wants_long) context.addFilter("test-suite-exclude", "long");
  const int status = context.run();
  constexpr int skip_status = 77;  // As add_cases.cmake tells CTest.
  return status == 0 && quatrot::test::any_skipped() ? skip_status : status;
}
