#include "generator/blocks/dsp.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/leaves.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/blocks/pieces.hpp"

namespace quatrot {

Word multiply_in_dsp(BuildContext& context, const LeafFormat& format, const Leaf& leaf) {
  Netlist& netlist = context.netlist;
  const int column = format.truncation.column;
  const int low = leaf.is_doubled ? 1 : 0;
  const Integer compensation = Integer(format.truncation.compensation) << column;
  const Integer constant = leaf.bias.value() + compensation;
  if (leaf.is_doubled && bit_of(constant, 0)) throw std::logic_error("2xy has no column 0");

  const Shape shape =
      shape_of(range_of(leaf, {}) + Range{compensation, compensation}, format.top.count());
  const Bits& y = leaf.y.empty() ? leaf.x : leaf.y;
  // No operand may be wider than the product, since a linter would warn of that.
  const int top = std::max(shape.top, low + std::max(width_of(leaf.x), width_of(y)));
  const Net result = net_over(leaf.name, low, top, shape.is_signed);
  // Yosys narrows a product whose operand repeats its sign. If it then moves the wider register
  // into the block, it loses the top bits. A second register, for the sign, keeps both outside.
  const bool splits_sign =
      format.repeats_signs && context.technology.dsp.loses_wide_registers && context.stages > 0;
  // Even with nothing to add, the block's adder is a place for a second register.
  const bool passes_adder = context.technology.dsp.has_adders && !splits_sign && !leaf.is_chained &&
                            (constant != 0 || context.stages > 0);

  Net raw = result;
  if (passes_adder || constant != 0) raw.name += "_product";
  const std::string note =
      fmt::format("{}{}, {}", leaf.equation, leaf.bias == 0 ? "" : " + bias",
                  format_of({Bits(top - low), low, shape.is_signed}, format.point));
  std::vector<Net> nets = {raw};
  if (splits_sign)
    nets = {net_over(raw.name, low, top - 1), net_over(raw.name + "_sign", top - 1, top)};
  Word word{{}, low, shape.is_signed};
  if (context.technology.splits_cells &&
      adds_pieces_in_luts(context.technology, width_of(leaf.x), width_of(y))) {
    word.bits = module_of_pieces(context, leaf.x, leaf.y, raw);
    netlist.submodules.back().instances[0].note = note;
  } else {
    netlist.note(note);
    for (const Bits& part : netlist.add(cell::Multiply{}, {leaf.x, y}, nets))
      word.bits = joined(word.bits, part);
  }
  if (passes_adder) {
    word.bits =
        add_in_dsp(netlist, result, word.bits, constant_word(constant, 0).columns(low, top));
  } else if (constant != 0) {
    const Word addend = constant_word(constant, static_cast<int>(lsb(abs(constant))));
    word = add(context, {leaf.name, word, addend, {top, shape.is_signed}});
  }
  return {word.columns(column, std::max(shape.top, column + 1)), column, shape.is_signed};
}

bool has_pre_adder(const Technology& technology, int width) {
  return technology.uses_dsp && technology.dsp.has_adders && width <= technology.dsp.narrow;
}

Bits add_before_square(BuildContext& context, Net sum, Bits a, Bits b, Bit carry) {
  if (!context.technology.uses_dsp || context.technology.adders == AdderStyle::chain)
    return add(context, std::move(sum), std::move(a), std::move(b), carry);
  return context.netlist.add(cell::Add{AdderStyle::chain}, {std::move(a), std::move(b), {carry}},
                             {std::move(sum)})[0];
}

Bits add_in_dsp(Netlist& netlist, Net sum, Bits a, Bits b) {
  return netlist.add(cell::Add{AdderStyle::synthesised, true},
                     {std::move(a), std::move(b), {zero_bit}}, {std::move(sum)})[0];
}

}  // namespace quatrot
