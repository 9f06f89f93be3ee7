// The libraries report every fault of their caller as one type of exception.
#pragma once

#include <stdexcept>

namespace quatrot {

/// Reports bad options, bad input or a missing tool, and names the cause. The program exits with 2.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace quatrot
