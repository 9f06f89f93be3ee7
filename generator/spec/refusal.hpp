// Options that contradict each other are refused with the reason.
#pragma once

#include <string>

#include "quatrot/error.hpp"

namespace quatrot {

inline void refuse_if(bool condition, const std::string& reason) {
  if (condition) throw Error(reason);
}

}  // namespace quatrot
