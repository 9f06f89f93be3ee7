#include "generator/verilog/signals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>
#include <stdexcept>

namespace quatrot {
namespace {

using Run = std::span<const Bit>;

// Splits the bits into constants, slices and repeated bits. The highest run comes first.
std::vector<Run> runs_of(const Bits& bits, bool mixes_polarities) {
  std::vector<Run> runs;
  for (std::size_t first = 0, end = 1; first < bits.size(); first = end++) {
    const auto follows = [&](int step) {
      if (end == bits.size() || bits[end].net != bits[first].net) return false;
      return bits[end].is_constant() ||
             (bits[end].index == bits[end - 1].index + step &&
              (mixes_polarities || bits[end].inverted == bits[first].inverted));
    };
    const int step = follows(1) || mixes_polarities ? 1 : 0;
    while (follows(step)) ++end;
    runs.emplace(runs.begin(), &bits[first], end - first);
  }
  return runs;
}

Integer inversions_of(Run run) {
  Integer value;
  for (unsigned i = 0; i < run.size(); ++i) {
    if (run[i].inverted) bit_set(value, i);
  }
  return value;
}

std::string number_text(const Integer& value, int width) {
  if (width == 1 || value < 10)
    return fmt::format("{}'{}{}", width, width == 1 ? 'b' : 'd', value.str());
  return fmt::format("{}'h{}", width, value.str(0, std::ios::hex));
}

}  // namespace

std::string StageSpan::suffix(const Cell& cell) const {
  return is_clocked() && cell.stage ? fmt::format("_s{}", *cell.stage - first) : "";
}

StageSpan stages_of(const Netlist& netlist, int scope) {
  StageSpan span{INT_MAX, 0};
  for (const Cell& cell : netlist.cells) {
    if (cell.scope != scope || !cell.stage) continue;
    span = {std::min(span.first, *cell.stage), std::max(span.last, *cell.stage)};
  }
  return span;
}

std::string Signals::name(int net) {
  const Cell& driver = netlist_.driver(net);
  if (const auto* constant = std::get_if<cell::Constant>(&driver.kind)) {
    return expressions.term(constant->value);
  }
  const Net& named = netlist_.nets[net];
  if (driver.is<cell::Input, cell::Register>()) return named.name;
  return named.name + (named.is_complement ? "_n" : "") + stages_.suffix(driver);
}

std::string Signals::range(const Extent& extent) {
  return extent.low == 0 && extent.top == 1 ? "" : expressions.range(extent);
}

std::string Signals::type(const Net& net) {
  const std::string bounds = range(net.extent);
  return (net.is_signed ? "signed " : "") + bounds + (bounds.empty() ? "" : " ");
}

std::string Signals::slice(int net, int low, int high) {
  const Net& whole = netlist_.nets[net];
  if (high - low + 1 == whole.width()) return name(net);
  if (!whole.extent.is_fixed()) throw std::logic_error(whole.name + " is not read whole");
  return name(net) + (low == high ? fmt::format("[{}]", low) : fmt::format("[{}:{}]", high, low));
}

std::string Signals::run_text(Run run) {
  if (run[0].is_constant()) return number_text(inversions_of(run), static_cast<int>(run.size()));
  const std::string bits =
      (run[0].inverted ? "~" : "") + slice(run[0].net, run[0].index, run.back().index);
  return run.size() > 1 && run[0] == run[1] ? fmt::format("{{{}{{{}}}}}", run.size(), bits) : bits;
}

std::string Signals::text(const Bits& bits) {
  std::vector<std::string> parts;
  for (const Run run : runs_of(bits, false)) parts.push_back(run_text(run));
  return parts.size() == 1 ? parts[0] : fmt::format("{{{}}}", fmt::join(parts, ", "));
}

// Every net that follows parameters is signed, so Verilog extends it as the bits do.
std::string Signals::unsized_text(const Bits& bits) {
  const auto first = std::ranges::find_if_not(bits, &Bit::is_constant);
  if (first == bits.end()) return inversions_of(bits).str();
  const std::string value = first == bits.begin()
                                ? name(first->net)
                                : fmt::format("({} << {})", name(first->net), first - bits.begin());
  return (first->inverted ? "~" : "") + value;
}

std::string Signals::condition(const Bits& bits, bool all, bool in_brackets) {
  std::vector<std::string> parts;
  for (const Run run : runs_of(bits, true)) {
    const std::string value = slice(run[0].net, run[0].index, run.back().index);
    const Integer low_bits = inversions_of(run);
    const Integer every_bit = power_of_two(static_cast<int>(run.size())) - 1;
    if (run.size() == 1 && netlist_.nets[run[0].net].extent.is_fixed()) {
      parts.push_back((run[0].inverted ? "!" : "") + value);
    } else if (low_bits == 0 || low_bits == every_bit) {
      parts.push_back((low_bits == 0 ? (all ? "&" : "|") : (all ? "~|" : "~&")) + value);
    } else {
      const Integer code = all ? every_bit - low_bits : low_bits;
      parts.push_back(fmt::format("{} {} {}'b{:0{}b}", value, all ? "==" : "!=", run.size(),
                                  static_cast<unsigned>(code), run.size()));
    }
  }
  const std::string written = fmt::format("{}", fmt::join(parts, all ? " && " : " || "));
  return in_brackets && parts.size() > 1 ? "(" + written + ")" : written;
}

std::vector<std::string> Signals::unread() {
  std::vector<std::vector<bool>> is_read;
  is_read.reserve(netlist_.nets.size());
  for (const Net& net : netlist_.nets) is_read.emplace_back(net.width());
  std::vector<std::string> slices;
  for (const Cell& cell : netlist_.cells) {
    if (cell.reads_in() != scope_) continue;
    for (const Bits& operand : cell.operands) {
      const bool is_whole = netlist_.follows_parameters(operand);
      for (const Bit bit : operand) {
        if (bit.is_constant()) continue;
        std::vector<bool>& read = is_read[bit.net];
        read[bit.index - netlist_.nets[bit.net].low()] = true;
        if (is_whole) read.assign(read.size(), true);
      }
    }
    // What a split leaves over may be no bits at all, which no range can say.
    if (const auto* split = std::get_if<cell::Split>(&cell.kind)) {
      const int net = cell.operands[0][0].net;
      if (split->parts[0].low != 0 || split->parts.back().top != netlist_.nets[net].extent.top)
        slices.push_back(name(net));
    }
  }
  for (int net = 0; net < std::ssize(is_read); ++net) {
    if (netlist_.nets[net].scope != scope_ || netlist_.nets[net].cell == no_cell ||
        netlist_.driver(net).is<cell::Constant>())
      continue;
    const std::vector<bool>& read = is_read[net];
    const int low = netlist_.nets[net].low();
    for (auto first = read.begin(); (first = std::find(first, read.end(), false)) != read.end();) {
      const auto end = std::find(first, read.end(), true);
      slices.push_back(slice(net, low + static_cast<int>(first - read.begin()),
                             low + static_cast<int>(end - read.begin()) - 1));
      first = end;
    }
  }
  return slices;
}

}  // namespace quatrot
