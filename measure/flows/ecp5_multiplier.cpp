#include "measure/flows/ecp5_multiplier.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "quatrot/error.hpp"

namespace quatrot::measure {

namespace {

/// Lists the pins of a word, the highest first: "A17, A16, ..., A0".
std::string pins_of(char word, int width) {
  std::vector<std::string> names;
  for (int bit = width; bit-- > 0;) names.push_back(fmt::format("{}{}", word, bit));
  return fmt::to_string(fmt::join(names, ", "));
}

}  // namespace

// C is no part of the product. It only passes on to a neighbouring adder.
std::string ecp5_multiplier_model() {
  return fmt::format(R"(module MULT18X18D (
    input {0}, {1}, {2},
    input SIGNEDA, SIGNEDB, SOURCEA, SOURCEB,
    output {3}
);
  wire signed [18:0] a = {{SIGNEDA & A17, {0}}};
  wire signed [18:0] b = {{SIGNEDB & B17, {1}}};
  assign {{{3}}} = a * b;
endmodule
)",
                     pins_of('A', 18), pins_of('B', 18), pins_of('C', 18), pins_of('P', 36));
}

void check_ecp5_multipliers(const Netlist& netlist) {
  for (const Instance& cell : netlist.instances) {
    for (const char* pin : {"SOURCEA", "SOURCEB"}) {
      if (cell.type != "MULT18X18D" || !cell.pins.contains(pin) || cell.pins.at(pin) == net_low)
        continue;
      throw Error(fmt::format("a MULT18X18D uses {}, and quatrot's model of it does not", pin));
    }
  }
}

}  // namespace quatrot::measure
