#include <fmt/format.h>

#include <bit>

#include "generator/normalize/steps.hpp"

namespace quatrot::normalize {
namespace {

// Zeros follow where the word has fewer.
Bits top_bits(const Bits& word, int count) {
  return Word{word}.columns(width_of(word) - count, width_of(word));
}

// Shifts by `places` if no component would lose a bit, and keeps the top `kept` bits of each.
Components shift_if_room(Circuit& circuit, const Components& q, int places, int kept) {
  const int gate = circuit.timing().gate;
  circuit.netlist.comment(fmt::format("By {}, if every component has room.", places));
  Bits spare;
  for (std::size_t i = 0; i < q.size(); ++i) {
    spare.push_back(circuit.netlist.assign({fmt::format("q{}_spares{}", i, places)}, "&$0 || ~|$0",
                                           {top_bits(q[i], places + 1)},
                                           {places > 2 ? gate : gate / 2, 0, true})[0]);
  }
  const Bits shifts =
      circuit.netlist.assign({fmt::format("shift{}", places)}, "&$0", {spare}, {gate, 0, true});
  Components shifted;
  for (std::size_t i = 0; i < q.size(); ++i) {
    const Bits rest(q[i].begin(), q[i].end() - places - 1);
    const Bits unshifted(q[i].begin(), q[i].end() - 1);
    shifted[i] = circuit.netlist.assign(
        {fmt::format("q{}_by{}", i, places), kept - 1}, "$0 ? $1 : $2",
        {shifts, top_bits(rest, kept - 1), top_bits(unshifted, kept - 1)}, {gate, 0, true});
    shifted[i].push_back(q[i].back());
  }
  return shifted;
}

}  // namespace

Justified justify(Unit& unit, const Components& q) {
  Netlist& netlist = unit.circuit.netlist;
  const int width = width_of(q[0]);
  const int x_width = unit.precision.x_frac + 1;
  netlist.comment(fmt::format(
      "Only the direction of q matters. x is q shifted left as far as it goes, read as Q1.{}.",
      unit.precision.x_frac));
  netlist.open_block({"justify", "justify",
                      "Shifts all four components left alike, until one is 1/2 or more in size."});
  Components x;
  for (std::size_t i = 0; i < q.size(); ++i) {
    x[i] = netlist.block_input({.name = fmt::format("q{}", i), .width = width, .is_signed = true},
                               q[i]);
  }
  for (auto places = static_cast<int>(std::bit_floor(q[0].size() - 1)); places > 0; places /= 2) {
    x = shift_if_room(unit.circuit, x, places, std::min(width, x_width + places - 1));
  }

  Bits leading;
  for (const Bits& component : x)
    leading.insert(leading.end(), component.end() - 2, component.end());
  netlist.comment("Only zero is still small. It becomes (1/2, 0, 0, 0), the identity.");
  const Delay gate{unit.circuit.timing().gate, 0, true};
  const Bits is_small = netlist.assign({"is_small"}, "~|$0", {leading}, gate);
  Bit& half = x[0][x[0].size() - 2];
  half = netlist.assign({"x0_half"}, "$0 || $1", {{half}, is_small})[0];

  Justified result;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Net net{fmt::format("x{}", i), x_width};
    result.x[i] = netlist.block_output(net, net, x[i]);
  }
  result.is_zero = netlist.block_output({"is_zero"}, {"is_zero"}, is_small);
  netlist.close_block();
  return result;
}

}  // namespace quatrot::normalize
