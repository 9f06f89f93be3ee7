#include "generator/blocks/truncation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace quatrot {
namespace {

// No weight times an error reaches 2^13 quarters, so a cut this far down needs no test.
constexpr int safe_distance = 12;

// A square's row i starts in column 4i with the three bits of a digit's square: 0, 1 or 4. A row
// with four or more columns below the cut loses less than 2^cut. One with one, two or three loses
// at most a half, a quarter or a half of it. A product's row i starts in column 2i + 1.
int most_loss(Op leaf, int cut) {
  if (leaf == Op::twice_product) return cut / 2 * 4;
  return cut / 4 * 4 + (cut % 2 == 1 ? 2 : cut % 4 / 2);
}

}  // namespace

int Truncation::worst() const { return std::max(4 * compensation, loss - 4 * compensation); }

Range Truncation::error() const {
  const Integer added = Integer(compensation) << cut;
  return {added - ((Integer(loss) << cut) >> 2), added};
}

Truncation truncation_at(Op leaf, int cut) {
  const int loss = most_loss(leaf, cut);
  return {cut, loss, (loss + 3) / 8};
}

Truncation deepest_truncation(Op leaf, int weight, int dropped_bits) {
  for (int cut = dropped_bits - least_bits_to_fold; cut > 0; --cut) {
    const Truncation truncation = truncation_at(leaf, cut);
    const int distance = std::min(dropped_bits - cut, safe_distance);
    if (weight * truncation.worst() < 2 << distance) return truncation;
  }
  return {};
}

std::string truncation_parameters(Op leaf, int weight, const std::string& prefix) {
  std::string name = prefix;
  for (char& letter : name) letter = static_cast<char>(std::tolower(letter));
  return fmt::format(
      R"(  // The most that a {name} loses without its columns below `cut`, in quarters of 2^cut.
  function integer {name}_loss(input integer cut);
    {name}_loss = {loss};
  endfunction

  // The deepest cut at which the errors of `weight` {name}s stay under half an output LSB.
  function integer {name}_cut(input integer weight);
    integer cut, added, worst;
    begin
      {name}_cut = 0;
      for (cut = 1; cut <= DROP - {least}; cut = cut + 1) begin
        added = ({name}_loss(cut) + 3) / 8 * 4;
        worst = {name}_loss(cut) - added > added ? {name}_loss(cut) - added : added;
        if (DROP - cut > {safe} || weight * worst < 2 << (DROP - cut)) {name}_cut = cut;
      end
    end
  endfunction

  localparam integer {prefix}_CUT = {name}_cut({weight});
  localparam integer {prefix}_COMPENSATION = ({name}_loss({prefix}_CUT) + 3) / 8;
)",
      fmt::arg("name", name), fmt::arg("prefix", prefix), fmt::arg("weight", weight),
      fmt::arg("least", least_bits_to_fold), fmt::arg("safe", safe_distance),
      fmt::arg("loss", leaf == Op::square ? "cut / 4 * 4 + (cut % 2 == 1 ? 2 : cut % 4 / 2)"
                                          : "cut / 2 * 4"));
}

}  // namespace quatrot
