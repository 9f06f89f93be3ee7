#include "generator/ir/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <stdexcept>

#include "generator/ir/netlist.hpp"

namespace quatrot {
namespace {

using Widths = std::vector<int>;

bool has_right_widths(const Cell& cell, const Widths& in, const Widths& out, int copies) {
  const int width = std::accumulate(out.begin(), out.end(), 0);
  const bool has_one_result = out.size() == 1;
  return std::visit(
      Cases{
          [&](const cell::Output&) { return in.size() == 1 && out.empty(); },
          [&](const cell::Load&) { return in.size() == 2 && out.empty(); },
          [&](const cell::SubmoduleInput&) {
            return has_one_result && in == Widths(copies, width);
          },
          [&](const cell::SubmoduleOutput&) {
            return in.size() == 1 && out == Widths(copies, in[0]);
          },
          [&](const cell::Parameter& parameter) { return std::ssize(parameter.values) == copies; },
          [&](const cell::Wire&) { return in == Widths{width}; },
          [&](const cell::Delay& delay) { return in == Widths{width} && delay.clocks > 0; },
          [&](const cell::Split& split) {
            return in.size() == 1 && out.size() == split.parts.size();
          },
          [&](const cell::Extend& extend) { return in.at(0) + extend.up.count() <= width; },
          [&](const cell::AndOr&) { return !in.empty() && width == 1; },
          [&](const cell::Differ&) { return in == Widths(2, in.at(0)) && width == 1; },
          [&](const cell::Choose&) {
            bool fits = in.size() % 2 == 1 && in.back() == width;
            for (std::size_t i = 1; i < in.size(); i += 2) fits = fits && in[i] == width;
            return fits;
          },
          [&](const cell::Force&) {
            return in == Widths{width, 1, 1};
          },
          [&](const cell::Table& table) { return std::ssize(table.rows) == 1 << in.at(0); },
          [&](const cell::Add& add) {
            const bool takes_more = add.style == AdderStyle::synthesised;
            Widths due(takes_more ? std::max<std::size_t>(3, in.size()) : 3, width);
            due.back() = 1;
            return in == due;
          },
          [&](const cell::Multiply&) {
            return in.size() == 2 && (has_one_result || out == Widths{width - 1, 1});
          },
          [&](const cell::Compress&) {
            return in == Widths(3, width / 2) && out == Widths(2, in[0]);
          },
          [&](const cell::Carries&) {
            return in == Widths{2 * width, 1};
          },
          [&](const cell::SelectRow&) {
            return in == Widths{2, width + 1} || in == Widths{3, width + 1};
          },
          [&](const cell::Recode&) { return (in.at(0) + 1) / 2 == width / 2; },
          [&](const cell::RowSum&) { return in.size() == 3 && out == Widths(out.size(), in[2]); },
          [&](const OneOf<cell::Input, cell::Constant, cell::Register> auto&) {
            return in.empty() && has_one_result;
          }},
      cell.kind);
}

// Says what is wrong with reading this bit, or returns null.
const char* fault_of(const Netlist& netlist, int reader, Bit bit) {
  if (bit.is_constant()) return nullptr;
  const Cell& cell = netlist.cells[reader];
  const Net& net = netlist.nets.at(bit.net);
  if (bit.index < net.low() || bit.index >= net.low() + net.width()) return "a bit out of range";
  if (net.cell >= reader) return "a later cell";
  if (net.scope != cell.reads_in()) return "another submodule";
  const Cell& driver = netlist.driver(bit.net);
  if (!cell.stage || !driver.stage || driver.is_timeless()) return nullptr;
  const auto* delay = std::get_if<cell::Delay>(&cell.kind);
  return *driver.stage + (delay ? delay->clocks : 0) == *cell.stage ? nullptr : "another stage";
}

}  // namespace

void check(const Netlist& netlist) {
  std::set<std::tuple<int, std::optional<int>, std::string>> names;
  for (int id = 0; id < std::ssize(netlist.cells); ++id) {
    const Cell& cell = netlist.cells[id];
    const auto refuse = [&](std::string_view fault) {
      throw std::logic_error(
          fmt::format("cell {} ({}) {}", id,
                      cell.results.empty() ? "" : netlist.nets[cell.results[0]].name, fault));
    };
    Widths in;
    Widths out;
    for (const Bits& operand : cell.operands) {
      in.push_back(width_of(operand));
      for (const Bit bit : operand) {
        if (const char* fault = fault_of(netlist, id, bit)) refuse(fmt::format("reads {}", fault));
      }
    }
    for (const int result : cell.results) {
      const Net& net = netlist.nets[result];
      out.push_back(net.width());
      if (!cell.is<cell::Constant>() && !names.emplace(net.scope, cell.stage, net.name).second) {
        refuse("has a name that is taken");
      }
    }
    const bool has_empty = std::count(in.begin(), in.end(), 0) > 0;
    if (has_empty || !has_right_widths(cell, in, out, netlist.copies(cell.scope))) {
      refuse("has the wrong widths");
    }
  }
}

}  // namespace quatrot
