#include "quatrot/code.hpp"

#include <cmath>

#include "quatrot/wide.hpp"

namespace quatrot {

std::string to_string(const Code& code) {
  return code == Code(code.low()) ? std::to_string(code.low()) : to_wide(code).str();
}

double to_double(const Code& code, int frac) {
  const bool narrow = code == Code(code.low());
  return std::ldexp(narrow ? static_cast<double>(code.low()) : static_cast<double>(to_wide(code)),
                    -frac);
}

}  // namespace quatrot
