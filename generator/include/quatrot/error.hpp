#pragma once

#include <stdexcept>

namespace quatrot {

/// Bad options, bad input or a missing tool. The message names the cause, and the program exits 2.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace quatrot
