#include "generator/passes/slices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "generator/ir/columns.hpp"

namespace quatrot {
namespace {

std::string slice_suffix(int index, int count) {
  if (index == 0 || index + 1 == count) return index == 0 ? "_lo" : "_hi";
  return count == 3 ? "_mid" : fmt::format("_mid{}", index);
}

// Builds columns `from` to `to` of a cell. `carry` comes from the slice below and goes to the next.
std::vector<Bits> append_slice(Netlist& netlist, const Cell& whole, int from, int to, int stage,
                               const std::string& suffix, Bit& carry) {
  Cell cell = whole;
  cell.stage = stage;
  cell.operands = operands_of(netlist, whole, from, to);
  const bool is_last = to == columns_of(netlist, whole);
  std::vector<Net> nets;
  for (const int id : whole.results) {
    const Net& net = netlist.nets[id];
    nets.push_back({net.name + suffix,
                    {net.low() + from, net.low() + to},
                    net.is_signed && is_last,
                    0,
                    net.is_complement});
  }
  if (auto* submodule_output = std::get_if<cell::SubmoduleOutput>(&cell.kind))
    *submodule_output = {submodule_output->port + suffix, nets[0].extent};
  if (from > 0 && whole.is<cell::Add, cell::Carries>()) cell.operands.back() = {carry};
  if (from > 0 && !whole.is<cell::Add>()) cell.note.clear();
  // A subtraction hands on its borrow, which the next slice takes with no inverter.
  const auto* add = std::get_if<cell::Add>(&whole.kind);
  const bool borrows = add != nullptr && add->style == AdderStyle::difference;
  if (add != nullptr && !is_last) {
    cell.operands[0].push_back(zero_bit);
    cell.operands[1].push_back(borrows ? one_bit : zero_bit);
    nets.push_back({.name = nets[0].name + (borrows ? "_borrow" : "_carry"),
                    .is_complement = nets[0].is_complement});
  }
  std::vector<Bits> results = netlist.append(std::move(cell), std::move(nets));
  carry = borrows ? ~results.back().back() : results.back().back();
  return results;
}

}  // namespace

void slice_by_stage(Netlist& netlist, const std::vector<std::vector<int>>& stages,
                    std::vector<Bits>& results) {
  std::vector<Bits> moved(netlist.nets.size());  // These bits replace each sliced net.
  const auto follow = [&](std::vector<Bits>& words) {
    for (Bits& word : words) {
      for (Bit& bit : word) {
        if (bit.is_constant() || moved[bit.net].empty()) continue;
        const Bit now = moved[bit.net][bit.index - netlist.nets[bit.net].low()];
        bit = bit.inverted ? ~now : now;
      }
    }
  };
  std::vector<Cell> cells = std::exchange(netlist.cells, {});
  for (std::size_t id = 0; id < cells.size(); ++id) {
    Cell& cell = cells[id];
    follow(cell.operands);
    const std::vector<int>& own = stages[id];
    const auto count = static_cast<int>(std::set(own.begin(), own.end()).size());
    for (const int net : cell.results)
      netlist.nets[net].cell = count > 1 ? no_cell : static_cast<int>(netlist.cells.size());
    if (count == 1) {
      if (!cell.is_timeless()) cell.stage = own[0];
      netlist.cells.push_back(std::move(cell));
      continue;
    }
    Bit carry;
    for (int index = 0, from = 0; index < count; ++index) {
      const auto to = static_cast<int>(std::ranges::upper_bound(own, own[from]) - own.begin());
      const auto parts =
          append_slice(netlist, cell, from, to, own[from], slice_suffix(index, count), carry);
      for (std::size_t i = 0; i < cell.results.size(); ++i) {
        moved[cell.results[i]] = joined(moved[cell.results[i]], parts[i]);
      }
      from = to;
    }
  }
  follow(results);
}

}  // namespace quatrot
