// The golden model of any operation, with its values in the order of the signature's fields.
#pragma once

#include <functional>

#include "quatrot/model.hpp"

namespace quatrot {

struct Inputs {
  Quaternion q{};
  Vector v{};  ///< This is zero unless the unit rotates.

  /// Returns the code of one of the signature's inputs.
  std::int64_t& operator[](std::size_t field) {
    return field < q.size() ? q[field] : v[field - q.size()];
  }
  std::int64_t operator[](std::size_t field) const {
    return field < q.size() ? q[field] : v[field - q.size()];
  }
  friend bool operator==(const Inputs&, const Inputs&) = default;
};

/// Values and flags that the signature does not have are zero.
struct Outputs {
  std::array<Code, 9> values{};
  bool overflow = false;
  bool invalid = false;

  [[nodiscard]] bool flag(std::string_view name) const {
    return name == "overflow" ? overflow : invalid;
  }
  friend bool operator==(const Outputs&, const Outputs&) = default;
};

/// It throws `Error` for a code that does not fit its field. Threads may share it.
using Reference = std::function<Outputs(const Inputs&)>;

Reference reference_for(const Spec& spec);

}  // namespace quatrot
