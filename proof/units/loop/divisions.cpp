#include "proof/units/loop/divisions.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "proof/arithmetic/function.hpp"
#include "proof/logic/diagrams.hpp"
#include "proof/logic/ternary.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/verilog/flatten.hpp"

namespace quatrot::proof {

DivideStep proved_step(const Design& design, const Box& box) {
  const auto words_of = [&](const Pins& inputs, const Pins& outputs) {
    if (!inputs.contains("remainder") || !inputs.contains("divisor") || !outputs.contains("next") ||
        outputs.at("next").size() != inputs.at("remainder").size() ||
        outputs.at("next").size() > max_block_bits)
      throw Unproved(
          box.instance +
          " needs the ports remainder, divisor and next, with the first and the last of one width");
    return DivideStep{inputs.at("remainder"), inputs.at("divisor"), outputs.at("next")};
  };
  Circuit module = flatten(design, box.module);
  const auto [remainder, divisor, next] = words_of(module.inputs, module.outputs);
  const std::string complaint =
      box.instance + " does not double the remainder and move it towards zero by the divisor";
  require_inputs(module.logic, next, {remainder, divisor}, complaint);
  const Literal is_wrong =
      is_unequal(module.logic, next, next_remainder(module.logic, remainder, divisor));
  if (const auto found =
          Diagrams(module.logic, interleaved({remainder, divisor})).find(is_wrong, {})) {
    throw Unproved(complaint, fmt::format("for the remainder {} and the divisor {}",
                                          value_in(*found, remainder),
                                          value_in(*found, joined({divisor, {low}}))));
  }
  return words_of(box.inputs, box.outputs);
}

BitVector next_remainder(Logic& logic, const BitVector& remainder, const BitVector& divisor) {
  const BitVector twice = shifted(remainder, 1);
  const BitVector size = joined({divisor, {low}});
  return resized(
      choose(logic, remainder.back(), sum(logic, twice, size), difference(logic, twice, size)),
      remainder.size());
}

BitVector quotient_of(const BitVector& signs) {
  BitVector quotient(signs.rbegin(), signs.rend());
  std::transform(quotient.begin(), quotient.end() - 1, quotient.begin(), invert);
  return quotient;
}

BitVector Divisions::step(const BitVector& remainder, const BitVector& divisor) {
  const auto depth = depths_.find(remainder);
  const int taken = depth == depths_.end() ? 1 : depth->second + 1;
  BitVector lost(remainder.size(), unknown);
  if (!is_known(remainder) || !is_known(divisor) || taken >= bits_) return lost;
  const auto [next, is_new] = steps_.try_emplace({remainder, divisor});
  if (is_new) depths_[next->second = symbols_.inputs(remainder.size())] = taken;
  return next->second;
}

std::optional<BitVector> Divisions::signs(BitVector dividend, const BitVector& divisor) const {
  BitVector found = {dividend.back()};
  while (std::ssize(found) < bits_) {
    const auto next = steps_.find({dividend, divisor});
    if (next == steps_.end()) return std::nullopt;
    dividend = next->second;
    found.push_back(dividend.back());
  }
  return found;
}

}  // namespace quatrot::proof
