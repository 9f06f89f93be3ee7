#include "generator/technology/delay.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace quatrot {
namespace {

// Of a `+` that the synthesiser builds.
Delay plus_delay(const Technology& technology, int width, int operands) {
  const Timing& timing = technology.timing;
  int levels = 1;
  for (int left = operands; left > 2; left -= left / 3) ++levels;
  if (technology.has_luts) return {levels * timing.full_adder + width * timing.carry};
  const auto prefix_levels = static_cast<int>(std::bit_width(static_cast<unsigned>(width)));
  const int prefix = prefix_levels * timing.carry;
  return {.in = levels * timing.full_adder + prefix, .merged = prefix};
}

// With no parameter overridden.
std::optional<bool> known_value(const Netlist& netlist, Bit bit) {
  if (bit.is_constant()) return bit.inverted;
  const Meaning& meaning = netlist.driver(bit.net).meaning;
  const int place = bit.index - netlist.nets[bit.net].low();
  if (const auto* constant = std::get_if<cell::Constant>(&meaning)) {
    return bit_of(constant->value.value(), place) != bit.inverted;
  }
  if (const auto* setting = std::get_if<cell::Setting>(&meaning)) {
    return bit_of(setting->values[0].value(), place) != bit.inverted;
  }
  return std::nullopt;
}

// The low columns in which an adder only hands on one of two addends.
int passed_columns(const Netlist& netlist, const Cell& cell) {
  const auto carry = known_value(netlist, cell.operands.back()[0]);
  if (!carry || cell.operands.size() > 3) return 0;
  const auto is_idle = [&](int side, int column) {
    return known_value(netlist, cell.operands[side][column]) == carry;
  };
  int column = 0;
  while (column < width_of(cell.operands[0]) && (is_idle(0, column) || is_idle(1, column)))
    ++column;
  return column;
}

int input_count(const Cell& cell) {
  std::set<std::pair<int, int>> inputs;
  for (const Bits& group : cell.operands) {
    for (const Bit bit : group) inputs.emplace(bit.net, bit.index);
  }
  return static_cast<int>(inputs.size());
}

}  // namespace

Delay delay_of(const Technology& technology, const Netlist& netlist, const Cell& cell) {
  if (cell.results.empty()) return {};
  const Timing& timing = technology.timing;
  const Net& net = netlist.nets[cell.results[0]];
  const int width = net.width();
  const auto gates = [&](int halves) { return Delay{halves * timing.gate / 2}; };
  return std::visit(
      Cases{[&](const cell::Test&) { return gates(std::clamp(input_count(cell) - 2, 0, 2)); },
            [&](const cell::Differ&) { return gates(input_count(cell) > 3 ? 2 : 1); },
            [&](const cell::Choose&) {
              const auto choices = static_cast<unsigned>(cell.operands.size() / 2);
              const bool has_constants = known_value(netlist, cell.operands[1].back()).has_value();
              return gates(has_constants ? 2 : 2 * static_cast<int>(std::bit_width(choices)));
            },
            [&](const cell::Force&) { return gates(2); },
            [&](const cell::Table&) { return gates(6); },
            [&](const cell::Add& add) -> Delay {
              if (add.style != AdderStyle::synthesised) {
                return {timing.full_adder / 2, timing.carry, timing.full_adder / 2};
              }
              const int busy = width - std::max(net.idle_bits, passed_columns(netlist, cell));
              if (busy <= 0) return {};
              return plus_delay(technology, busy, static_cast<int>(cell.operands.size()) - 1);
            },
            [&](const cell::Multiply&) { return plus_delay(technology, width, width); },
            [&](const cell::Compress&) {
              return Delay{timing.full_adder, timing.full_adder * 2 / 3};
            },
            [&](const cell::Carries&) { return Delay{timing.carry}; },
            [&](const cell::SelectRow&) { return gates(2); },
            [&](const cell::Recode&) { return gates(3); },
            [&](const cell::Rows& rows) {
              // A squarer's rows make a triangle, which is half as high as a multiplier's.
              const int parts = static_cast<int>(cell.results.size());
              const int height =
                  width_of(cell.operands[0]) / (rows.of_square && parts == 1 ? 4 : 2);
              return Delay{timing.gate +
                           plus_delay(technology, width - rows.cut.count(), height / parts + 1).in};
            },
            [](const auto&) { return Delay{}; }},
      cell.meaning);
}

std::vector<int> arrivals_of(const Technology& technology, const Netlist& netlist) {
  std::vector<int> arrivals(netlist.nets.size());
  for (const Cell& cell : netlist.cells) {
    int start = 0;
    for (const Bits& operand : cell.operands) {
      for (const Bit bit : operand)
        start = std::max(start, bit.is_constant() ? 0 : arrivals[bit.net]);
    }
    const Delay delay = delay_of(technology, netlist, cell);
    for (const int net : cell.results) arrivals[net] = start + delay.in + delay.out;
  }
  return arrivals;
}

}  // namespace quatrot
