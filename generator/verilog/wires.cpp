#include "generator/verilog/wires.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quatrot {
namespace {

// The end of the longest run from `first` that is one constant, one slice or one repeated bit.
std::size_t end_of_run(const Bits& bits, std::size_t first) {
  const auto follows = [&](std::size_t i, int step) {
    if (bits[first].is_constant()) return bits[i].is_constant();
    return bits[i] == Bit{bits[i - 1].net, bits[i - 1].index + step, bits[i - 1].inverted};
  };
  std::size_t end = first + 1;
  while (end < bits.size() && follows(end, 1)) ++end;
  if (end > first + 1) return end;
  while (end < bits.size() && follows(end, 0)) ++end;
  return end;
}

std::string constant_text(std::span<const Bit> bits) {
  const bool is_zero = std::all_of(bits.begin(), bits.end(), [](Bit bit) { return !bit.inverted; });
  if (is_zero) return fmt::format("{}'b0", bits.size());
  std::string digits;
  for (const Bit& bit : bits) digits.insert(0, 1, bit.inverted ? '1' : '0');
  return fmt::format("{}'b{}", bits.size(), digits);
}

}  // namespace

std::string declared_range(const Net& net) {
  if (!net.range.empty()) return net.range;
  if (net.width == 1 && net.low == 0) return "";
  return fmt::format("[{}:{}]", net.low + net.width - 1, net.low);
}

Wires::Wires(const Netlist& netlist) : netlist_(netlist), spans_(netlist.nets.size()) {
  const auto whole = [](const Net& net) {
    return Span{net.low, net.low + net.width - 1,
                std::vector<bool>(static_cast<std::size_t>(net.width))};
  };
  for (std::size_t id = 0; id < spans_.size(); ++id) spans_[id] = {whole(netlist.nets[id])};
  for (const Cell& cell : netlist.cells) {
    for (const Bits& operand : cell.operands) {
      for (const Bit& bit : operand) {
        if (bit.is_constant()) continue;
        const Net& net = netlist.net(bit.net);
        auto& spans = spans_[static_cast<std::size_t>(bit.net)];
        const auto later = static_cast<std::size_t>(cell.stage - netlist.driver(bit.net).stage);
        while (spans.size() <= later) spans.push_back(whole(net));
        spans[later].read[static_cast<std::size_t>(bit.index - net.low)] = true;
      }
    }
  }
  for (auto& spans : spans_) {
    for (std::size_t later = spans.size() - 1; later > 0; --later) {
      Span& held = spans[later];
      const auto first = std::find(held.read.begin(), held.read.end(), true) - held.read.begin();
      const auto spare = std::find(held.read.rbegin(), held.read.rend(), true) - held.read.rbegin();
      held.low += static_cast<int>(first);
      held.high -= static_cast<int>(spare);
      std::fill(spans[later - 1].read.begin() + first, spans[later - 1].read.end() - spare, true);
    }
  }
}

const Wires::Span& Wires::span(int net, int stage) const {
  return spans_[static_cast<std::size_t>(net)].at(
      static_cast<std::size_t>(stage - netlist_.driver(net).stage));
}

int Wires::last_stage(int net) const {
  return netlist_.driver(net).stage +
         static_cast<int>(spans_[static_cast<std::size_t>(net)].size()) - 1;
}

std::string Wires::name(int net, int stage) const {
  const int clocks = stage - netlist_.driver(net).stage;
  if (clocks == 0) return netlist_.net(net).name;
  return netlist_.net(net).name + (clocks == 1 ? "_q" : fmt::format("_{}q", clocks));
}

Net Wires::in_stage(int net, int stage) const {
  Net held = netlist_.net(net);
  held.name = name(net, stage);
  held.low = span(net, stage).low;
  held.width = span(net, stage).high - held.low + 1;
  return held;
}

std::string Wires::slice(int net, int stage, int high, int low) const {
  std::string text = name(net, stage);
  const Span& held = span(net, stage);
  if (high == held.high && low == held.low) return text;
  text.append(1, '[').append(std::to_string(high));
  if (high != low) text.append(1, ':').append(std::to_string(low));
  text += ']';
  return text;
}

std::string Wires::run_text(std::span<const Bit> run, int stage) const {
  if (run[0].is_constant()) return constant_text(run);
  std::string text = slice(run[0].net, stage, run.back().index, run[0].index);
  if (run[0].inverted) text.insert(0, 1, '~');
  if (run.size() == 1 || run[0] != run[1]) return text;
  return fmt::format("{{{}{{{}}}}}", run.size(), text);
}

std::string Wires::text(const Bits& bits, int stage) const {
  std::vector<std::span<const Bit>> runs;
  for (std::size_t first = 0; first < bits.size(); first += runs.back().size()) {
    runs.emplace_back(&bits[first], end_of_run(bits, first) - first);
  }
  if (runs.size() == 1) return run_text(runs[0], stage);
  std::string joined = "{";
  for (std::size_t i = runs.size(); i-- > 0;) {
    joined.append(run_text(runs[i], stage)).append(i > 0 ? ", " : "}");
  }
  return joined;
}

std::string Wires::register_input(int net, int stage) const {
  return slice(net, stage - 1, span(net, stage).high, span(net, stage).low);
}

std::vector<std::string> Wires::unread(int net) const {
  const Net& whole = netlist_.net(net);
  std::vector<std::string> slices;
  for (int stage = netlist_.driver(net).stage; stage <= last_stage(net); ++stage) {
    const Span& held = span(net, stage);
    const auto is_read = [&](int index) {
      return held.read[static_cast<std::size_t>(index - whole.low)] && !whole.partly_used;
    };
    for (int high = held.high; high >= held.low; --high) {
      if (is_read(high)) continue;
      int low = high;
      while (low > held.low && !is_read(low - 1)) --low;
      slices.push_back(slice(net, stage, high, low));
      high = low;
    }
  }
  return slices;
}

}  // namespace quatrot
