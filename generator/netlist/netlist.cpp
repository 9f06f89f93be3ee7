#include "generator/netlist/netlist.hpp"

#include <algorithm>
#include <utility>

namespace quatrot {

std::vector<Bits> Netlist::add_cell(Cell cell, std::vector<Net> driven) {
  int start = 0;
  for (const Bits& operand : cell.operands) {
    for (const Bit& bit : operand) start = std::max(start, arrival(bit));
  }
  std::vector<Bits> results;
  for (Net& added : driven) {
    const int id = static_cast<int>(nets.size());
    Bits& bits = results.emplace_back();
    for (int i = 0; i < added.width; ++i) bits.push_back({id, added.low + i, false});
    added.cell = static_cast<int>(cells.size());
    added.arrival = start + cell.delay.through;
    cell.nets.push_back(id);
    nets.push_back(std::move(added));
  }
  cell.scope = scope_;
  if (cell.kind != CellKind::block_input) cell.comment = std::exchange(comment_, {});
  cells.push_back(std::move(cell));
  return results;
}

Bits Netlist::input(Net net) {
  return add_cell({CellKind::input, "", {}, {}}, {std::move(net)})[0];
}

void Netlist::output(std::string port, Bits value) {
  add_cell({CellKind::output, std::move(port), {std::move(value)}, {}}, {});
}

Bits Netlist::assign(Net net, std::string expression, std::vector<Bits> operands, Delay delay) {
  return add_cell({CellKind::expression, std::move(expression), std::move(operands), {}, delay},
                  {std::move(net)})[0];
}

std::vector<Bits> Netlist::drive(std::vector<Net> driven, std::string statement,
                                 std::vector<Bits> operands, Delay delay) {
  return add_cell({CellKind::statement, std::move(statement), std::move(operands), {}, delay},
                  std::move(driven));
}

void Netlist::open_block(Block block) {
  scope_ = static_cast<int>(blocks.size());
  block.note = std::exchange(comment_, {});
  blocks.push_back(std::move(block));
}

Bits Netlist::block_input(Net port, Bits outer) {
  return add_cell({CellKind::block_input, "", {std::move(outer)}, {}}, {std::move(port)})[0];
}

Bits Netlist::block_output(const Net& port, Net outer, Bits inner) {
  return add_cell({.kind = CellKind::block_output,
                   .text = "",
                   .operands = {std::move(inner)},
                   .nets = {},
                   .port = port},
                  {std::move(outer)})[0];
}

void Netlist::require(LibraryModule module) {
  const bool known = std::any_of(library.begin(), library.end(), [&](const LibraryModule& other) {
    return other.name == module.name;
  });
  if (!known) library.push_back(std::move(module));
}

}  // namespace quatrot
