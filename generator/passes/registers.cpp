#include "generator/passes/registers.hpp"

#include <algorithm>
#include <climits>
#include <map>
#include <span>

namespace quatrot {
namespace {

// A tap holds what one stage, and those after it, read of a net.
struct Tap {
  int low = INT_MAX;
  int top = INT_MIN;
  bool is_inverted = true;
  int net = -1;

  void cover(const Tap& other) {
    *this = {std::min(low, other.low), std::max(top, other.top), is_inverted && other.is_inverted};
  }
};

using Taps = std::map<int, Tap>;  // The key is the stage.

void add_delays(Netlist& netlist, int net, Taps& taps, bool follows_polarity) {
  if (taps.empty()) return;
  Tap later{.is_inverted = follows_polarity};
  std::for_each(taps.rbegin(), taps.rend(), [&](auto& tap) {
    later.cover(tap.second);
    tap.second = later;
  });
  Tap before{.is_inverted = false, .net = net};
  int stage_before = netlist.driver(net).stage.value_or(0);
  for (auto& [stage, tap] : taps) {
    Net held = netlist.nets[net];
    if (held.extent.is_fixed()) {
      held.is_signed = held.is_signed && held.extent.top == tap.top;
      held.extent = {tap.low, tap.top};
    }
    held.is_complement = held.is_complement != tap.is_inverted;
    Bits value(held.width());
    int index = held.low();
    for (Bit& bit : value) bit = {before.net, index++, before.is_inverted != tap.is_inverted};
    tap.net = netlist
                  .append({cell::Delay{stage - stage_before}, {value}, {}, held.scope, stage},
                          {held})[0][0]
                  .net;
    before = tap;
    stage_before = stage;
  }
}

}  // namespace

void insert_registers(Netlist& netlist, bool follows_polarity, std::vector<Bits>& results,
                      int last_stage) {
  std::vector<Taps> taps(netlist.nets.size());
  const std::size_t count = netlist.cells.size();
  const auto each_late_bit = [&](const auto& act) {
    const auto read = [&](std::vector<Bits>& words, int stage) {
      for (Bits& word : words) {
        for (Bit& bit : word) {
          if (!bit.is_constant() && netlist.driver(bit.net).stage.value_or(stage) < stage)
            act(bit, taps[bit.net][stage]);
        }
      }
    };
    for (Cell& cell : std::span(netlist.cells).first(count))
      read(cell.operands, cell.stage.value_or(0));
    read(results, last_stage);
  };
  each_late_bit([](Bit bit, Tap& tap) { tap.cover({bit.index, bit.index + 1, bit.inverted}); });
  for (int net = 0; net < std::ssize(taps); ++net)
    add_delays(netlist, net, taps[net], follows_polarity);
  each_late_bit([](Bit& bit, const Tap& tap) {
    bit = {tap.net, bit.index, bit.inverted != tap.is_inverted};
  });

  // Within a stage come its registers, then its delay lines, then its logic.
  std::ranges::stable_sort(netlist.cells, {}, [](const Cell& cell) {
    const auto* delay = std::get_if<cell::Delay>(&cell.kind);
    return std::pair(cell.stage, delay ? std::min(delay->clocks, 2) : 3);
  });
  for (int id = 0; id < std::ssize(netlist.cells); ++id) {
    for (const int net : netlist.cells[id].results) netlist.nets[net].cell = id;
  }
}

}  // namespace quatrot
