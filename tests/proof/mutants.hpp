// Planted faults, which a proof must never accept.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "quatrot/model.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {

/// Returns the four fields of `width` bits in `code`.
Quaternion quaternion_from(std::uint64_t code, int width);

struct Mutant {
  std::string text;
  std::string change;  ///< This shows the line, and what became of it.
};

/// A part of a text lies between the first places that hold these. "" is its start or its end.
struct Part {
  std::string_view from{};
  std::string_view to{};
};

/// This changes one operator, number, name or enable at a time, in a seeded order.
class Mutator {
 public:
  Mutator(std::string verilog, std::uint64_t seed, const Part& part = {});

  /// Throws `std::out_of_range` when they are used up.
  Mutant next();

 private:
  struct Site {
    std::size_t at;
    std::size_t length;
    std::string replacement;
  };

  std::string verilog_;
  std::vector<Site> sites_;
  std::size_t used_ = 0;
};

/// Whether each text behaves unlike the first, in Verilator: on every q for which the unit is
/// defined, with random vectors, and then under random stalls and resets. The unit must have a
/// clock.
std::vector<bool> behaves_differently(const Spec& spec, const std::vector<std::string>& texts);

}  // namespace quatrot::test
