#include "generator/ir/netlist.hpp"

#include <algorithm>
#include <utility>

namespace quatrot {

std::vector<Bits> Netlist::add(OperationKind kind, std::vector<Bits> operands,
                               std::vector<Net> results) {
  Cell cell{std::move(kind), std::move(operands), {}, scope_, {}, heading_};
  if (!cell.is_timeless()) cell.note = std::exchange(note_, {});
  return append(std::move(cell), std::move(results));
}

std::vector<Bits> Netlist::append(Cell cell, std::vector<Net> results) {
  std::vector<Bits> values;
  cell.results.clear();
  for (Net& net : results) {
    net.cell = static_cast<int>(cells.size());
    net.scope = cell.is<cell::SubmoduleOutput>() ? top_scope : cell.scope;
    cell.results.push_back(static_cast<int>(nets.size()));
    nets.push_back(std::move(net));
    values.push_back(bits_of(cell.results.back()));
  }
  cells.push_back(std::move(cell));
  return values;
}

void Netlist::open_submodule(Submodule submodule) {
  scope_ = static_cast<int>(submodules.size());
  submodule.heading = std::exchange(heading_, {});
  submodules.push_back(std::move(submodule));
}

void Netlist::close_submodule() { heading_ = submodules[std::exchange(scope_, top_scope)].heading; }

Bits Netlist::bits_of(int net) const {
  Bits bits(nets[net].width());
  int index = nets[net].low();
  for (Bit& bit : bits) bit = {net, index++, false};
  return bits;
}

bool Netlist::follows_parameters(const Bits& bits) const {
  return std::any_of(bits.begin(), bits.end(), [&](Bit bit) {
    return !bit.is_constant() && !nets[bit.net].extent.is_fixed();
  });
}

}  // namespace quatrot
