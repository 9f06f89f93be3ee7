#include "generator/ir/port_paths.hpp"

#include <algorithm>

namespace quatrot {

namespace {

// Finds the cell that drives a bit, past those that are only wiring.
const Cell* source_of(const Netlist& netlist, Bit bit) {
  if (bit.is_constant()) return nullptr;
  const Cell& cell = netlist.driver(bit.net);
  const int place = bit.index - netlist.nets[bit.net].low();
  if (cell.is<cell::Split, cell::Extend>()) return source_of(netlist, cell.operands[0][0]);
  return cell.is<cell::Wire, cell::SubmoduleInput, cell::SubmoduleOutput>()
             ? source_of(netlist, cell.operands[0][place])
             : &cell;
}

// Tells whether any bit that the cell reads comes from a cell for which `is_wanted` holds.
template <class Predicate>
bool reads_from(const Netlist& netlist, const Cell& cell, const Predicate& is_wanted) {
  for (const Bits& operand : cell.operands) {
    for (const Bit bit : operand) {
      const Cell* source = source_of(netlist, bit);
      if (source != nullptr && is_wanted(*source)) return true;
    }
  }
  return false;
}

}  // namespace

bool inputs_meet_registers(const Netlist& netlist) {
  return std::ranges::none_of(netlist.cells, [&](const Cell& cell) {
    return !cell.is<cell::Wire, cell::SubmoduleInput, cell::SubmoduleOutput, cell::Split,
                    cell::Extend, cell::Delay>() &&
           reads_from(netlist, cell, [](const Cell& source) { return source.is<cell::Input>(); });
  });
}

bool outputs_meet_registers(const Netlist& netlist) {
  return std::ranges::none_of(netlist.cells, [&](const Cell& cell) {
    return cell.is<cell::Output>() && reads_from(netlist, cell, [](const Cell& source) {
             return !source.is<cell::Delay, cell::Register>();
           });
  });
}

}  // namespace quatrot
