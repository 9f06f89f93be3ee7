#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "quatrot/model.hpp"

namespace quatrot::proof {

/// Thrown by a step that cannot be completed. The unit may still be right.
struct Unproved : std::runtime_error {
  explicit Unproved(const std::string& reason, std::string seen = {},
                    std::vector<Quaternion> inputs = {})
      : std::runtime_error(reason), witness(std::move(seen)), suspects(std::move(inputs)) {}

  std::string witness;               ///< The values on which the step fails, as lines of text.
  std::vector<Quaternion> suspects;  ///< Inputs that may show the fault at the ports.
};

}  // namespace quatrot::proof
