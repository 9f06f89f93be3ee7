#pragma once

#include <functional>
#include <string>

#include "quatrot/error.hpp"
#include "tests/support/helpers.hpp"

namespace quatrot::sweep {

using test::contains;

/// The message of the `Error` that `action` throws; empty if it throws none.
inline std::string error_from(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace quatrot::sweep
