#include "generator/ir/columns.hpp"

#include "generator/ir/netlist.hpp"

namespace quatrot {

int columns_of(const Netlist& netlist, const Cell& cell) {
  using namespace quatrot::cell;
  const bool has_columns =
      std::visit(Cases{[](const Add& add) { return add.style != AdderStyle::synthesised; },
                       [](const OneOf<SubmoduleInput, SubmoduleOutput, Wire, Choose, Force,
                                      Compress, Carries, SelectRow> auto&) { return true; },
                       [](const OneOf<cell::Input, Output, Parameter, Constant, Split, Extend,
                                      AndOr, Differ, Table, Multiply, Recode, cell::RowSum,
                                      cell::Delay, cell::Register, Load> auto&) { return false; }},
                 cell.kind);
  if (!has_columns) return 1;
  const Net& net = netlist.nets[cell.results[0]];
  return net.extent.is_fixed() ? net.width() : 1;
}

std::vector<Bits> operands_of(const Netlist& netlist, const Cell& cell, int from, int to) {
  if (to - from == columns_of(netlist, cell)) return cell.operands;
  std::vector<Bits> operands;
  for (std::size_t i = 0; i < cell.operands.size(); ++i) {
    const Bits& bits = cell.operands[i];
    const bool is_last = i + 1 == cell.operands.size();
    const auto take = [&](int first, int end) {
      operands.emplace_back(bits.begin() + first, bits.begin() + end);
    };
    if (is_last && cell.is<cell::Add, cell::Carries>()) {
      operands.push_back(from == 0 ? bits : Bits{zero_bit});
    } else if (cell.is<cell::Carries>()) {
      take(2 * from, 2 * to);
    } else if (cell.is<cell::SelectRow>() && is_last) {
      take(from, to + 1);
    } else if (cell.is<cell::SelectRow>() || (cell.is<cell::Force>() && i > 0) ||
               (cell.is<cell::Choose>() && i % 2 == 0 && !is_last)) {
      operands.push_back(bits);
    } else {
      take(from, to);
    }
  }
  return operands;
}

}  // namespace quatrot
