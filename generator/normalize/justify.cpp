#include "generator/normalize/justify.hpp"

#include <fmt/format.h>

#include <bit>

#include "generator/blocks/logic.hpp"

namespace quatrot::normalize {
namespace {

// A word that has fewer bits is padded with zeros below.
Bits top_bits(const Bits& word, int count) {
  return Word{word}.columns(width_of(word) - count, width_of(word));
}

// Shifts by `places` if no component would lose a bit, and keeps the top `kept` bits of each.
Components shift_if_room(Netlist& netlist, const Components& q, int places, int kept) {
  netlist.heading(fmt::format("The components shift left by {}, if every one has room.", places));
  Bits spare;
  for (std::size_t i = 0; i < q.size(); ++i) {
    const Bits top = top_bits(q[i], places + 1);
    spare.push_back(
        any_of_all(netlist, fmt::format("q{}_spares{}", i, places), {top, inverted(top)}));
  }
  const Bit shifts = any_of_all(netlist, fmt::format("shift{}", places), {spare});
  Components shifted;
  for (std::size_t i = 0; i < q.size(); ++i) {
    const Bits rest(q[i].begin(), q[i].end() - places - 1);
    const Bits unshifted(q[i].begin(), q[i].end() - 1);
    shifted[i] = choose(netlist, net_over(fmt::format("q{}_by{}", i, places), 0, kept - 1), shifts,
                        top_bits(rest, kept - 1), top_bits(unshifted, kept - 1));
    shifted[i].push_back(q[i].back());
  }
  return shifted;
}

}  // namespace

Justified justify(Netlist& netlist, const Precision& precision, const Components& q) {
  const int width = width_of(q[0]);
  const int x_width = precision.x_frac + 1;
  netlist.heading(fmt::format(
      "Only the direction of q matters. x is q shifted left as far as it goes, read as Q1.{}.",
      precision.x_frac));
  netlist.open_submodule(
      {"justify",
       "This module shifts all four components left alike, until one is 1/2 or more in size.",
       {{"justify"}}});
  Components x;
  for (std::size_t i = 0; i < q.size(); ++i) {
    x[i] = submodule_input(netlist, net_over(fmt::format("q{}", i), 0, width, true), {q[i]});
  }
  for (auto places = static_cast<int>(std::bit_floor(q[0].size() - 1)); places > 0; places /= 2) {
    x = shift_if_room(netlist, x, places, std::min(width, x_width + places - 1));
  }

  Bits leading;
  for (const Bits& component : x)
    leading.insert(leading.end(), component.end() - 2, component.end());
  netlist.heading("Only zero is still small. It becomes (1/2, 0, 0, 0), the identity.");
  const Bit is_small = any_of_all(netlist, "is_small", {inverted(leading)});
  Bit& half = x[0][x[0].size() - 2];
  half = any_of_all(netlist, "x0_half", {{half}, {is_small}});

  Justified result;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Net net = net_over(fmt::format("x{}", i), 0, x_width, true);
    result.x[i] = submodule_output(netlist, net, x[i], {net.name})[0];
  }
  result.is_zero = submodule_output(netlist, {"is_zero"}, {is_small}, {"is_zero"})[0];
  netlist.close_submodule();
  return result;
}

}  // namespace quatrot::normalize
