#include "generator/technology/delay.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>
#include <span>

namespace quatrot {
namespace {

// Returns the value of a bit that is constant while no parameter is overridden.
std::optional<bool> known_value(const Netlist& netlist, Bit bit) {
  if (bit.is_constant()) return bit.inverted;
  const OperationKind& kind = netlist.driver(bit.net).kind;
  const int place = bit.index - netlist.nets[bit.net].low();
  if (const auto* constant = std::get_if<cell::Constant>(&kind)) {
    return bit_of(constant->value.value(), place) != bit.inverted;
  }
  if (const auto* parameter = std::get_if<cell::Parameter>(&kind)) {
    return bit_of(parameter->values[0].value(), place) != bit.inverted;
  }
  return std::nullopt;
}

// Counts the low columns in which an adder only hands on one of two addends.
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

// The top slice of a sum of unsigned words is such a cell.
bool only_hands_on_carry(const Cell& cell) {
  return std::all_of(cell.operands.begin(), cell.operands.end() - 1,
                     [](const Bits& bits) { return bits.size() == 1 && bits[0].is_constant(); });
}

int input_count(const Cell& cell) {
  std::set<std::pair<int, int>> inputs;
  for (const Bits& group : cell.operands) {
    for (const Bit bit : group) inputs.emplace(bit.net, bit.index);
  }
  return static_cast<int>(inputs.size());
}

}  // namespace

ColumnDelay plus_delay(const Technology& technology, int width, int operands) {
  const Timing& timing = technology.timing;
  int levels = 1;
  for (int left = operands; left > 2; left -= left / 3) ++levels;
  if (technology.has_luts)
    return {(levels - 1) * timing.full_adder + timing.adder + timing.sum + width * timing.carry};
  const auto prefix_levels = static_cast<int>(std::bit_width(static_cast<unsigned>(width)));
  // Mapping for area turns parts of a prefix adder back into ripples.
  const int prefix = prefix_levels * timing.plus + width * timing.carry / 3;
  return {.in = levels * timing.full_adder + prefix, .merged = prefix};
}

ColumnDelay delay_of(const Technology& technology, const Netlist& netlist, const Cell& cell) {
  if (cell.results.empty()) return {};
  const Timing& timing = technology.timing;
  const Net& net = netlist.nets[cell.results[0]];
  const int width = net.width();
  const auto gates = [&](int halves) { return ColumnDelay{halves * timing.gate / 2}; };
  const auto tree = [&](int inputs) {
    const auto doublings = static_cast<int>(std::bit_width(std::max(inputs, 1) - 1U));
    return ColumnDelay{timing.and_or *
                       (technology.has_luts ? doublings + doublings % 2 : doublings)};
  };
  return std::visit(
      Cases{
          [&](const cell::AndOr&) { return tree(input_count(cell)); },
          [&](const cell::Differ&) {
            return ColumnDelay{gates(1).in + tree(input_count(cell) / 2).in};
          },
          [&](const cell::Choose& choose) {
            const auto choices = static_cast<unsigned>(cell.operands.size() / 2);
            // Up to eight exclusive choices take one LUT for each pair, and one for their OR.
            if (choose.exclusive && technology.has_luts) return gates(4);
            const bool has_constants = known_value(netlist, cell.operands[1].back()).has_value();
            return gates(has_constants ? 2 : 2 * static_cast<int>(std::bit_width(choices)));
          },
          [&](const cell::Force&) { return gates(2); },
          [&](const cell::Table& table) {
            if (table.is_one_level) return gates(2);
            return ColumnDelay{timing.gate + 3 * tree(width_of(cell.operands[0]) * 4).in};
          },
          [&](const cell::Add& add) -> ColumnDelay {
            if (add.in_dsp) return {timing.dsp_adder};
            if (technology.has_luts && only_hands_on_carry(cell)) return {};
            if (add.style != AdderStyle::synthesised) {
              const int leaving = technology.carries_leave_by_lut ? timing.gate : 0;
              const bool waits =
                  technology.fuses_selects && netlist.comes_from<cell::SelectRow>(cell.operands[0]);
              return {.in = timing.adder + (waits ? timing.gate : 0),
                      .out = timing.sum,
                      .carry_out = timing.sum + leaving,
                      .carry = timing.carry};
            }
            const int busy = width - std::max(net.idle_bits, passed_columns(netlist, cell));
            if (busy <= 0) return {};
            return plus_delay(technology, busy, static_cast<int>(cell.operands.size()) - 1);
          },
          [&](const cell::Multiply&) {
            const int x = width_of(cell.operands[0]);
            const int y = width_of(cell.operands[1]);
            if (!technology.uses_dsp) return plus_delay(technology, width, std::min(x, y));
            return ColumnDelay{timing.multiply +
                               (technology.dsp.pieces_for(x, y) - 1) * timing.dsp_adder};
          },
          [&](const cell::Compress&) {
            return ColumnDelay{.in = timing.full_adder / 2,
                               .last = 0,
                               .out = timing.full_adder / 2,
                               .carry_out = timing.full_adder / 3};
          },
          [&](const cell::Carries&) {
            return ColumnDelay{.in = timing.carry, .carry = timing.carry * 2 / 3};
          },
          [&](const cell::SelectRow&) {
            // The select lies in the LUTs of its adder, unless a register follows.
            if (technology.fuses_selects) return ColumnDelay{.carry_out = timing.gate};
            return ColumnDelay{timing.decode + timing.gate, timing.gate};
          },
          [&](const cell::Recode&) { return gates(3); },
          [&](const cell::RowSum& rows) {
            // A squarer's rows make a triangle, which is half as high as a multiplier's.
            const int parts = static_cast<int>(cell.results.size());
            const int height = rows.x_width.count() / (rows.of_square && parts == 1 ? 4 : 2);
            return ColumnDelay{timing.gate + plus_delay(technology,
                                                        width - rows.truncation_column.count(),
                                                        height / parts + 1)
                                                 .in};
          },
          [](const OneOf<cell::Input, cell::Output, cell::SubmoduleInput, cell::SubmoduleOutput,
                         cell::Parameter, cell::Constant, cell::Wire, cell::Split, cell::Extend,
                         cell::Delay, cell::Register, cell::Load> auto&) { return ColumnDelay{}; }},
      cell.kind);
}

bool is_in_dsp(const Technology& technology, const Cell& cell) {
  const auto* add = std::get_if<cell::Add>(&cell.kind);
  return add != nullptr ? add->in_dsp : technology.uses_dsp && cell.is<cell::Multiply>();
}

double pins_of(const Netlist& netlist, const Cell& cell, std::size_t operand) {
  if (cell.is<cell::Add, cell::Compress, cell::Carries, cell::Differ>()) return 2;
  if (cell.is<cell::Multiply>()) return width_of(cell.operands[1 - operand]);
  int width = 0;
  for (const int net : cell.results) width += netlist.nets[net].width();
  if (const auto* table = std::get_if<cell::Table>(&cell.kind))
    return width * std::sqrt(table->rows.size()) / 2;
  // All columns of a row share one decoder.
  if (cell.is<cell::SelectRow>()) return operand == 0 ? 4.0 / width : 1.25;
  return 1;
}

ColumnDelay column_delay(ColumnDelay delay, const Cell& cell, const std::vector<Bits>& operands) {
  const auto* add = std::get_if<cell::Add>(&cell.kind);
  if (add != nullptr ? add->style != AdderStyle::ripple : !cell.is<cell::Compress>()) return delay;
  const auto addends = std::span(operands).first(add != nullptr ? 2 : 3);
  if (std::ranges::any_of(addends, [](const Bits& bits) { return bits[0].is_constant(); })) {
    delay.in = delay.last = delay.carry;
  }
  return delay;
}

}  // namespace quatrot
