#include "generator/blocks/leaves.hpp"

#include <fmt/format.h>

#include <map>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/digits.hpp"
#include "generator/blocks/dsp.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/blocks/rows.hpp"

namespace quatrot {
namespace {

constexpr const char* square_method =
    "x^2 is the sum of 16^i * (d^2 + 8 * row) over the radix-4 digits d of x, which run from -1 to "
    "2. With h the bits of x above digit i, its row is ~h, 0, h or 2h.";

constexpr const char* product_method =
    "2xy is the sum of 2 * 4^i * d * y over the radix-4 digits d of x, which run from -1 to 2; the "
    "top one may be -2. A negative row is a complement and a carry.";

constexpr const char* sharing_heading =
    "The multipliers form twice each product. Those that read one x share its digits.";

// The members of a family are the instances of one module.
struct Family {
  std::vector<Leaf> members;
  Integer least_bias;
  Integer bias_step = 0;  // Some members add this to the least bias. It is 0 or a power of two.

  [[nodiscard]] bool squares() const { return members[0].y.empty(); }

  template <class Part>
  [[nodiscard]] std::vector<Part> each(Part Leaf::*part) const {
    std::vector<Part> parts;
    parts.reserve(members.size());
    for (const Leaf& leaf : members) parts.push_back(leaf.*part);
    return parts;
  }
};

// In a module of fixed widths, each bit of the bias that is a parameter costs half an adder even
// where it is zero. So members may differ in one.
bool joins(Family& family, const Leaf& leaf, const Netlist& netlist, const Expression& top) {
  const Leaf& first = family.members[0];
  if (netlist.width_of(leaf.x) != netlist.width_of(first.x) || leaf.y.size() != first.y.size()) {
    return false;
  }
  const Integer above = leaf.bias.value() - family.least_bias;
  if (top.is_fixed() && above != 0 && above != family.bias_step) {
    const int column = magnitude_bits(abs(above)) - 1;
    if (family.bias_step != 0 || abs(above) != power_of_two(column) || column + 1 >= top.count())
      return false;
    family.bias_step = abs(above);
    family.least_bias = std::min(family.least_bias, leaf.bias.value());
  }
  family.members.push_back(leaf);
  return true;
}

Submodule block_for(const Family& family, const std::string& size) {
  Submodule submodule{(family.squares() ? "square" : "multiply") + size,
                      family.squares() ? square_method : product_method,
                      {}};
  for (const Leaf& leaf : family.members) submodule.instances.push_back({"form_" + leaf.name});
  return submodule;
}

Bits add_input(Netlist& netlist, const Family& family, Bits Leaf::*operand,
               const Expression& width) {
  const Net port = net_over(operand == &Leaf::x ? "x" : "y", 0, width, true);
  return submodule_input(netlist, port, family.each(operand));
}

// Returns the digits of each member's x. Each distinct x is recoded once, under its own name.
template <class Recode>
auto shared_digits(const Netlist& netlist, const Family& family, const Recode& recode_once) {
  std::map<std::string, decltype(recode_once(Bits{}, ""))> by_name;
  std::vector<decltype(recode_once(Bits{}, ""))> digits;
  for (const Leaf& leaf : family.members) {
    const std::string stem = netlist.nets[leaf.x[0].net].name + "_";
    if (!by_name.contains(stem)) by_name[stem] = recode_once(leaf.x, stem);
    digits.push_back(by_name[stem]);
  }
  return digits;
}

// Gives the open submodule ports for digits that come from outside. The first carry is always zero.
Digits add_digit_inputs(Netlist& netlist, const std::vector<Digits>& shared) {
  std::vector<Bits> pairs;
  std::vector<Bits> carries;
  for (const Digits& digits : shared) {
    pairs.push_back(digits.pairs);
    carries.push_back(Word{digits.carries}.columns(1, digits.count()));
  }
  Digits inner = shared[0];
  const char* name = inner.has_carries() ? "pairs" : "digits";
  inner.pairs = submodule_input(netlist, net_over(name, 0, width_of(inner.pairs)), pairs);
  if (inner.has_carries()) {
    inner.carries = joined(
        {zero_bit}, submodule_input(netlist, net_over("carries", 1, inner.count()), carries));
  }
  return inner;
}

std::vector<Word> add_outputs(Netlist& netlist, const Family& family, Net port, const Bits& value) {
  port.name = family.squares() ? "square" : "product";
  std::vector<Word> words;
  for (Bits& bits : submodule_output(netlist, port, value, family.each(&Leaf::name))) {
    words.push_back({std::move(bits), port.low(), port.is_signed});
  }
  netlist.close_submodule();
  return words;
}

Shape shape_for(const Range& range, const LeafFormat& format) {
  const Shape shape = shape_of(range, format.top.count());
  return {std::max(shape.top, format.truncation.column + 1), shape.is_signed};
}

std::string constants_text(int column, const Integer& compensation, const Integer& bias) {
  std::string text;
  if (column > 0) text += fmt::format(" The columns below {} are left out.", column);
  if (compensation != 0)
    text += fmt::format(" It adds 0x{} to make up for them.", compensation.str(0, std::ios::hex));
  if (bias == 0) return text;
  return text + fmt::format(
                    " It {} a bias of 0x{}, its share of the half LSB that rounds the results and "
                    "of any 1 in their equations. A bias may also hold the weights of the rows' "
                    "signs, which cancel in every entry.",
                    bias < 0 ? "takes off" : "adds", abs(bias).str(0, std::ios::hex));
}

std::vector<Word> build_fixed(BuildContext& context, const LeafFormat& format,
                              const Family& family) {
  Netlist& netlist = context.netlist;
  const int truncation_column = format.truncation.column;
  Leaf least = family.members[0];
  least.bias = family.least_bias;
  const Shape shape =
      shape_for(range_of(least, format.truncation) + Range{0, family.bias_step}, format);
  std::vector<Digits> shared;
  if (format.shares_digits) {
    shared = shared_digits(netlist, family, [&](const Bits& x, const std::string& stem) {
      return radix4_digits(context, x, true, stem);
    });
    netlist.heading(sharing_heading);
  }
  netlist.open_submodule(
      block_for(family, family.squares() ? fmt::format("{}", least.x.size())
                                         : fmt::format("{}x{}", least.x.size(), least.y.size())));
  const Bits x = shared.empty() ? add_input(netlist, family, &Leaf::x, width_of(least.x)) : Bits{};
  BitHeap rows;
  if (family.squares()) {
    rows = square_rows(context, x, truncation_column, shape.top);
  } else {
    const Bits y = add_input(netlist, family, &Leaf::y, width_of(least.y));
    const Digits digits =
        shared.empty() ? radix4_digits(context, x, true) : add_digit_inputs(netlist, shared);
    rows = product_rows(netlist, digits, {y, 1}, truncation_column, shape.top);
  }
  std::string& comment = netlist.submodules.back().comment;
  const Integer compensation = Integer(format.truncation.compensation) << truncation_column;
  rows.constant = family.least_bias + compensation;
  comment += constants_text(truncation_column, compensation, family.least_bias);
  if (family.bias_step != 0) {
    const int column = magnitude_bits(family.bias_step) - 1;
    cell::Parameter bias;
    for (const Leaf& leaf : family.members)
      bias.values.emplace_back(leaf.bias == least.bias ? 0 : 1);
    rows.carries.push_back(
        {netlist.add(bias, {}, {net_over("BIAS", column, column + 1)})[0], column});
    comment += fmt::format(" BIAS adds 2^{}.", column);
  }
  comment += dot_diagram(rows, shape.top);

  std::vector<Word> words =
      add_outputs(netlist, family, net_over("", rows.low, shape.top, shape.is_signed),
                  sum_heap(context, rows, shape).bits);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Shape own = shape_for(range_of(family.members[i], format.truncation), format);
    words[i] = {words[i].columns(rows.low, own.top), rows.low, own.is_signed};
  }
  return words;
}

// The number of rows follows a parameter, so one cell stands for them all. It gives their sum in
// parts where a deep pipeline needs more cut points.
std::vector<Word> build_flexible(BuildContext& context, const LeafFormat& format,
                                 const Family& family) {
  Netlist& netlist = context.netlist;
  const Expression& truncation_column = format.truncation.column_expression;
  Submodule submodule = block_for(family, "");
  submodule.comment = fmt::format("This module gives {} + BIAS, modulo 2^OUT.\n{}",
                                  family.squares() ? "x^2" : "2xy", submodule.comment);
  const Leaf& first = family.members[0];
  const Expression width =
      bind_parameter(submodule, "N", netlist.width_of(family.squares() ? first.x : first.y));
  const Expression x_width = format.shares_digits
                                 ? bind_parameter(submodule, "X_WIDTH", netlist.width_of(first.x))
                                 : width;
  const Expression out = bind_parameter(submodule, "OUT", format.top);
  const cell::RowSum rows{
      family.squares(), bind_parameter(submodule, "CUT", truncation_column),
      bind_parameter(submodule, "COMPENSATION", format.truncation.compensation_expression),
      x_width};
  const auto recode_flexible = [&](const Bits& x, const std::string& stem) {
    netlist.heading("Each pair of bits is a digit plus 1.");
    const Expression count = local("DIGITS", (netlist.width_of(x) + 1) / 2);
    const Net net = net_over(stem + "digits", 0, 2 * count + (family.squares() ? 0 : 1));
    return netlist.add(cell::Recode{}, {x}, {net})[0];
  };
  std::vector<Bits> shared;
  if (format.shares_digits) {
    shared = shared_digits(netlist, family, recode_flexible);
    netlist.heading(sharing_heading);
  }
  netlist.open_submodule(std::move(submodule));
  const Bits x =
      shared.empty()
          ? add_input(netlist, family, &Leaf::x, width)
          : submodule_input(netlist, net_over("digits", 0, 2 * ((x_width + 1) / 2) + 1), shared);
  const Bits y = family.squares() ? x : add_input(netlist, family, &Leaf::y, width);
  const Bits bias =
      netlist.add(cell::Parameter{family.each(&Leaf::bias)}, {}, {net_over("BIAS", 0, out)})[0];
  const Bits digits = shared.empty() ? recode_flexible(x, "") : x;

  const auto parts_of = [&](int count) {
    const int live = (out.count() - truncation_column.count()) * 2 / (count + 1);
    std::vector<Net> nets(count, {"total", {0, out}, true, out.count() - live});
    for (int i = 0; i < count && count > 1; ++i)
      nets[i].name = fmt::format("{}{}", count > 2 ? "quarter" : "half", i);
    return nets;
  };
  netlist.heading("The rows are summed.");
  constexpr int stages_for_halves = 3;
  constexpr int stages_for_quarters = 8;
  const int part_count = context.stages < stages_for_halves     ? 1
                         : context.stages < stages_for_quarters ? 2
                                                                : 4;
  std::vector<Bits> parts = netlist.add(rows, {y, digits, bias}, parts_of(part_count));
  while (parts.size() > 1) {
    const std::vector<Net> nets = parts_of(static_cast<int>(parts.size()) / 2);
    for (std::size_t i = 0; i < nets.size(); ++i)
      parts[i] = add(context, nets[i], parts[2 * i], parts[2 * i + 1]);
    parts.resize(nets.size());
  }
  return add_outputs(netlist, family, parts_of(1)[0], parts[0]);
}

// The product is truncated and compensated as its rows would be.
Word multiply(BuildContext& context, const LeafFormat& format, const Leaf& leaf) {
  const int truncation_column = format.truncation.column;
  const int top = format.top.count();
  const Integer compensation = Integer(format.truncation.compensation) << truncation_column;
  const Net net = net_over(leaf.name + (compensation == 0 ? "" : "_exact"), 0, format.top, true);
  context.netlist.note(
      fmt::format("{}, {}", leaf.equation, format_of({Bits(top), 0, true}, format.point)));
  const Word exact{context.netlist.add(cell::Multiply{leaf.is_doubled},
                                       {leaf.x, leaf.y.empty() ? leaf.x : leaf.y}, {net})[0]};
  Word kept{exact.columns(truncation_column, top), truncation_column, true};
  if (compensation == 0) return kept;
  return add(context,
             {leaf.name, kept, constant_word(compensation, truncation_column), {top, true}});
}

}  // namespace

Range range_of(const Leaf& leaf, const Truncation& truncation) {
  const bool squares = leaf.y.empty();
  const Integer most = power_of_two(width_of(leaf.x) + width_of(squares ? leaf.x : leaf.y) -
                                    (leaf.is_doubled ? 1 : 2));
  return Range{squares ? 0 : -most, most} + Range{leaf.bias.value(), leaf.bias.value()} +
         truncation.error();
}

std::vector<Word> build_leaves(BuildContext& context, const LeafFormat& format,
                               const std::vector<Leaf>& leaves) {
  std::map<std::string, Word> results;
  std::vector<Family> families;
  for (const Leaf& leaf : leaves) {
    if (fills_dsp(context.technology, format.top)) {
      results[leaf.name] = multiply_in_dsp(context, format, leaf);
    } else if (context.technology.products == Products::multiplied) {
      results[leaf.name] = multiply(context, format, leaf);
    } else if (std::none_of(families.begin(), families.end(), [&](Family& family) {
                 return joins(family, leaf, context.netlist, format.top);
               })) {
      families.push_back({{leaf}, leaf.bias.value()});
    }
  }
  for (const Family& family : families) {
    const auto words =
        (format.top.is_fixed() ? build_fixed : build_flexible)(context, format, family);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const Leaf& leaf = family.members[i];
      results[leaf.name] = words[i];
      context.netlist.submodules.back().instances[i].note =
          fmt::format("{}{}, {}", leaf.equation, leaf.bias == 0 ? "" : " + bias",
                      format_of(words[i], format.point));
    }
  }
  std::vector<Word> words;
  words.reserve(leaves.size());
  for (const Leaf& leaf : leaves) words.push_back(results[leaf.name]);
  return words;
}

}  // namespace quatrot
