#include "generator/blocks/logic.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quatrot {
namespace {

bool has(const Bits& bits, Bit bit) {
  return std::find(bits.begin(), bits.end(), bit) != bits.end();
}

// A bit that decides the result alone can be taken as undecisive in every other group. So no
// saturation logic is built where the high bits are all copies of the sign.
Bit and_or(Netlist& netlist, std::string name, const std::vector<Bits>& groups, bool dual) {
  const Bit decisive = dual ? zero_bit : one_bit;
  std::vector<Bits> kept;
  Bits idle = {decisive};
  for (const Bits& group : groups) {
    Bits live;
    for (const Bit bit : group) {
      if (!has(idle, bit) && !has(live, bit)) live.push_back(bit);
    }
    if (live.empty()) return decisive;
    if (std::any_of(live.begin(), live.end(),
                    [&](Bit bit) { return has(idle, ~bit) || has(live, ~bit); }))
      continue;
    if (live.size() == 1 && !netlist.follows_parameters(live)) idle.push_back(~live[0]);
    kept.push_back(std::move(live));
  }
  if (kept.empty()) return ~decisive;
  if (kept.size() == 1 && idle.size() == 2) return kept[0][0];
  return netlist.add(cell::AndOr{dual}, std::move(kept), {{std::move(name)}})[0][0];
}

}  // namespace

Bits input(Netlist& netlist, Net net) {
  return netlist.add(cell::Input{}, {}, {std::move(net)})[0];
}

void output(Netlist& netlist, std::string port, Bits value) {
  netlist.add(cell::Output{std::move(port)}, {std::move(value)}, {});
}

Bits wire(Netlist& netlist, Net net, Bits value) {
  return netlist.add(cell::Wire{}, {std::move(value)}, {std::move(net)})[0];
}

Bits submodule_input(Netlist& netlist, Net port, std::vector<Bits> values) {
  return netlist.add(cell::SubmoduleInput{}, std::move(values), {std::move(port)})[0];
}

std::vector<Bits> submodule_output(Netlist& netlist, const Net& port, Bits value,
                                   const std::vector<std::string>& names) {
  std::vector<Net> wires(names.size(), port);
  for (std::size_t i = 0; i < names.size(); ++i) {
    wires[i].name = names[i];
    for (const auto& [inner, outer] : netlist.submodules.back().parameters) {
      if (port.extent.top == inner) wires[i].extent.top = outer;
    }
  }
  return netlist.add(cell::SubmoduleOutput{port.name, port.extent}, {std::move(value)},
                     std::move(wires));
}

Expression bind_parameter(Submodule& submodule, std::string name, const Expression& value) {
  if (value.is_fixed()) return value;
  return submodule.parameters.emplace_back(parameter(std::move(name), value), value).first;
}

Bits constant(Netlist& netlist, const Expression& value, const Expression& width) {
  if (value.is_fixed() && (width.is_fixed() || value == 0)) {
    return constant_word(value.value(), 0).columns(0, width.count());
  }
  return netlist.add(cell::Constant{value}, {}, {net_over("", 0, width)})[0];
}

std::vector<Bits> split(Netlist& netlist, const Bits& value, std::vector<Net> parts) {
  cell::Split kind;
  std::vector<Bits> slices;
  for (Net& part : parts) {
    kind.parts.push_back(part.extent);
    slices.push_back(Word{value}.columns(part.low(), part.extent.top.count()));
    const Expression width = part.extent.width();
    if (width.is_fixed() || width.is(Expression::Kind::named)) part.extent = {0, width};
  }
  if (!netlist.follows_parameters(value)) return slices;
  return netlist.add(kind, {value}, std::move(parts));
}

Bits extend(Netlist& netlist, Net net, const Bits& value, const Expression& up) {
  if (!netlist.follows_parameters(value))
    return Word{value, up.count(), true}.columns(0, net.width());
  if (up == 0 && netlist.width_of(value) == net.extent.width()) return value;
  return netlist.add(cell::Extend{up}, {value}, {std::move(net)})[0];
}

Bit any_of_all(Netlist& netlist, std::string name, const std::vector<Bits>& groups) {
  return and_or(netlist, std::move(name), groups, false);
}

Bit all_of_any(Netlist& netlist, std::string name, const std::vector<Bits>& groups) {
  return and_or(netlist, std::move(name), groups, true);
}

Bit differ(Netlist& netlist, std::string name, Bits a, Bits b) {
  if (b == Bits{zero_bit} && !netlist.follows_parameters(a)) return a[0];
  return netlist.add(cell::Differ{}, {std::move(a), std::move(b)}, {{std::move(name)}})[0][0];
}

Bits choose(Netlist& netlist, Net net, Bit condition, Bits then, Bits otherwise) {
  return netlist.add(cell::Choose{}, {{condition}, std::move(then), std::move(otherwise)},
                     {std::move(net)})[0];
}

Bits force(Netlist& netlist, std::string name, Bits value, Bit set, Bit clear) {
  if (set == zero_bit && clear == zero_bit) return value;
  const Net net = net_over(std::move(name), 0, width_of(value));
  return netlist.add(cell::Force{}, {std::move(value), {set}, {clear}}, {net})[0];
}

std::string format_of(const Word& word, int point) {
  return fmt::format("{}Q{}.{}", word.is_signed ? "" : "U", word.top() - point, point - word.low);
}

}  // namespace quatrot
