// A step of a proof fails by throwing this exception.
#pragma once

#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace quatrot::proof {

/// The codes of some inputs, by their names.
using Codes = std::map<std::string, std::int64_t>;

/// A step throws this if it cannot be completed. The unit may still be right.
struct Unproved : std::runtime_error {
  explicit Unproved(const std::string& reason, std::string seen = {}, std::vector<Codes> codes = {})
      : std::runtime_error(reason), witness(std::move(seen)), suspects(std::move(codes)) {}

  std::string witness;          ///< These lines give the values on which the step fails.
  std::vector<Codes> suspects;  ///< These inputs may show the fault at the ports.
};

}  // namespace quatrot::proof
