#include "generator/units/cautions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace quatrot {

namespace {

/// This has the widths of a product's operands, the wider first.
using OperandWidths = std::pair<int, int>;

std::vector<OperandWidths> products_of(const Unit& unit, const DspBlock& block) {
  std::vector<OperandWidths> products;
  for (const auto& [x, y] : unit.written_products)
    products.emplace_back(std::max(x, y), std::min(x, y));
  for (const ClockedNetlist& part : unit.netlists) {
    for (const Cell& cell : part.netlist.cells) {
      if (!cell.is<cell::Multiply>()) continue;
      const int x = width_of(cell.operands[0]);
      const int y = width_of(cell.operands[1]);
      int result = 0;
      for (const int net : cell.results) result += part.netlist.nets[net].width();
      if (result < block.least_product) continue;
      products.insert(products.end(), part.instances, {std::max(x, y), std::min(x, y)});
    }
  }
  return products;
}

}  // namespace

std::string dsp_text(const Spec& spec, const Unit& unit) {
  const DspBlock block = technology_for(spec).dsp;
  int blocks = 0;
  OperandWidths widest;
  std::set<OperandWidths, std::greater<>> too_wide;
  for (const OperandWidths& product : products_of(unit, block)) {
    blocks += block.count_for(product.first, product.second);
    widest = {std::max(widest.first, product.first), std::max(widest.second, product.second)};
    if (block.pieces_for(product.first, product.second) > 1) too_wide.insert(product);
  }
  const std::string count = fmt::format("{} block{}", blocks, blocks == 1 ? "" : "s");
  if (block.wide == 0)
    return fmt::format("{}, if one takes signed operands of {} x {} bits.", count, widest.first,
                       widest.second);
  if (too_wide.empty()) return fmt::format("{} of {} x {} bits.", count, block.wide, block.narrow);
  std::vector<std::string> sizes;
  sizes.reserve(too_wide.size());
  for (const auto& [wide, narrow] : too_wide) sizes.push_back(fmt::format("{} x {}", wide, narrow));
  return fmt::format("{} of {} x {} bits, since products of {} bits do not fit one.", count,
                     block.wide, block.narrow, fmt::join(sizes, " and "));
}

std::vector<std::string> cautions_for(const Spec& spec, const Unit& unit) {
  std::vector<std::string> cautions;
  const DspBlock block = technology_for(spec).dsp;
  int blocks = 0;
  for (const auto& [x, y] : products_of(unit, block)) blocks += block.count_for(x, y);
  if (spec.dsp && block.most > 0 && blocks > block.most) {
    cautions.push_back(
        fmt::format("This unit needs {} DSP blocks, and an UltraPlus has at most {}. Leave out "
                    "--dsp, or take fewer blocks with --clocks-per-result.",
                    blocks, block.most));
  }
  // This unit is the one that others are measured against, so it stays as a person would write it.
  if (spec.arch == Arch::plain && block.loses_wide_registers && spec.stages > 0) {
    cautions.emplace_back(
        "Yosys 0.23 and 0.70 can lose the top bits of a register that is wider than its product, "
        "as these are, and then make a wrong netlist. Check yours with verify --synthesised, or "
        "use --arch direct --dsp.");
  }
  if (spec.name == "TOP") {
    cautions.emplace_back(
        "Verilator 5.006 fails on a top module that is called TOP. Give another --name, or "
        "simulate this unit inside a module of your own.");
  }
  return cautions;
}

}  // namespace quatrot
