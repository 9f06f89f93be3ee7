#include "generator/shared/multiplexer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

namespace quatrot::shared {

std::string steps_text(Steps steps) {
  std::vector<std::string> bits;
  for (int step = 0; steps >> step != 0; ++step) {
    if ((steps >> step & 1) != 0) bits.push_back(fmt::format("step[{}]", step));
  }
  return bits.size() == 1 ? bits[0] : fmt::format("({})", fmt::join(bits, " | "));
}

void Multiplexer::choose(const std::string& value, Steps step) {
  auto known = std::find_if(choices_.begin(), choices_.end(),
                            [&](const auto& choice) { return choice.first == value; });
  if (known == choices_.end()) known = choices_.insert(known, {value, 0});
  known->second |= step;
}

std::string Multiplexer::operand(const Bits& wire) {
  auto known = std::find(operands_.begin(), operands_.end(), wire);
  if (known == operands_.end()) known = operands_.insert(known, wire);
  return fmt::format("${}", known - operands_.begin());
}

// The commonest choice needs no test.
std::string Multiplexer::text() const {
  const auto common =
      std::max_element(choices_.begin(), choices_.end(), [](const auto& a, const auto& b) {
        return std::popcount(a.second) < std::popcount(b.second);
      });
  std::string tests;
  for (const auto& [value, steps] : choices_) {
    if (value != common->first) tests += fmt::format("{} ? {} : ", steps_text(steps), value);
  }
  return tests + common->first;
}

}  // namespace quatrot::shared
