#include "generator/passes/register_chains.hpp"

#include <algorithm>
#include <random>
#include <unordered_map>
#include <utility>

#include "generator/ir/evaluator.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

namespace {

constexpr int watched_clocks = 32;

/// A history has the value of one bit in each of the watched clocks.
using History = std::uint32_t;

/// One copy of a register, with the history of each bit that goes in and of each that comes out.
struct Watched {
  Cell* cell;
  int copy;
  Bits in;
  Bits out;
  std::vector<History> in_history = std::vector<History>(in.size());
  std::vector<History> out_history = in_history;
};

std::vector<Watched> registers_of(Netlist& netlist) {
  std::vector<Watched> registers;
  for (Cell& cell : netlist.cells) {
    if (!cell.is<cell::Delay, cell::Load>()) continue;
    const auto* load = std::get_if<cell::Load>(&cell.kind);
    const Bits out = netlist.bits_of(load != nullptr ? load->net : cell.results[0]);
    for (int copy = 0; copy < netlist.copies(cell.scope); ++copy)
      registers.push_back({&cell, copy, cell.operands.back(), out});
  }
  return registers;
}

// Some samples are small, since saturated results would all look like copies of their signs.
Evaluator::Ports random_inputs(const Netlist& netlist, std::mt19937_64& random) {
  const int spare_bits = static_cast<int>(random() % 4);
  Evaluator::Ports ports;
  for (const Cell& cell : netlist.cells) {
    if (!cell.is<cell::Input>()) continue;
    const Net& net = netlist.nets[cell.results[0]];
    const auto bits = static_cast<std::int64_t>(random());
    ports[net.name] =
        bits >> std::clamp(64 - net.width() + (net.is_signed ? spare_bits : 0), 0, 63);
  }
  return ports;
}

void record(std::vector<History>& histories, const Integer& value) {
  for (std::size_t i = 0; i < histories.size(); ++i)
    histories[i] = histories[i] << 1 | History{bit_test(value, i)};
}

void watch(const Netlist& netlist, std::vector<Watched>& registers) {
  int filling = 0;
  for (const Cell& cell : netlist.cells) filling = std::max(filling, cell.stage.value_or(0));
  Evaluator evaluator(netlist);
  std::mt19937_64 random(1);
  for (int clock = -filling; clock < watched_clocks; ++clock) {
    evaluator.clock(random_inputs(netlist, random));
    if (clock < 0) continue;
    for (Watched& watched : registers) {
      record(watched.in_history, evaluator.read(watched.in, watched.copy));
      record(watched.out_history, evaluator.read(watched.out, watched.copy));
    }
  }
}

int clocks_of(const Cell& cell) {
  const auto* delay = std::get_if<cell::Delay>(&cell.kind);
  return delay != nullptr ? delay->clocks : 1;
}

class Chains {
 public:
  explicit Chains(const std::vector<Watched>& registers) {
    for (const Watched& watched : registers) {
      for (std::size_t i = 0; i < watched.out.size(); ++i)
        sources_.emplace(watched.out_history[i], std::pair(&watched, i));
    }
  }

  /// Tells whether this bit of a register may have been copied through `clocks` flip-flops in a
  /// row, its own among them, of which none is kept.
  [[nodiscard]] bool ends_chain(const Watched& last, std::size_t bit, int clocks) const {
    if (last.cell->is_kept || last.in[bit].is_constant()) return false;
    clocks -= clocks_of(*last.cell);
    if (clocks <= 0) return true;
    const auto [first, end] = sources_.equal_range(last.in_history[bit]);
    return std::any_of(first, end, [&](const auto& entry) {
      const auto [before, place] = entry.second;
      return may_feed(*before->cell, *last.cell) && ends_chain(*before, place, clocks);
    });
  }

 private:
  // The stages tell apart the bits that happened to stay constant, whose histories are all alike.
  static bool may_feed(const Cell& before, const Cell& next) {
    if (!before.stage || !next.stage) return &before != &next;
    return *before.stage + clocks_of(next) == *next.stage;
  }

  std::unordered_multimap<History, std::pair<const Watched*, std::size_t>> sources_;
};

}  // namespace

void break_register_chains(Netlist& netlist) {
  std::vector<Watched> registers = registers_of(netlist);
  watch(netlist, registers);
  const Chains chains(registers);
  for (const Watched& watched : registers) {
    // A product's lowest bit may equal an operand's, but synthesis cannot see that.
    if (netlist.comes_from<cell::Multiply>(watched.in) && clocks_of(*watched.cell) == 1) continue;
    for (std::size_t bit = 0; bit < watched.in.size(); ++bit)
      watched.cell->is_kept |= chains.ends_chain(watched, bit, shortest_shift_register);
  }
}

}  // namespace quatrot
