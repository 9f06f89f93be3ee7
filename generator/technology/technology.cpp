#include "generator/technology/technology.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace quatrot {
namespace {

// These shares were fitted on an ECP5, and also serve the targets that no tool can time.
constexpr LoopTiming ecp5_loop = {365, 37, 23, 77, 78, 105, 351, 116};

// Only the ratios matter here.
constexpr Technology generic = {
    .timing = {.gate = 350, .and_or = 90, .full_adder = 350, .plus = 150, .enable = 1050},
    .loop = ecp5_loop,
    .adders = AdderStyle::synthesised,
    .products = Products::summed_rows};

constexpr Technology asic = {.name = "the OSU 0.18 um cells, with no wires",
                             .timing = {.gate = 113,
                                        .decode = 566,
                                        .and_or = 81,
                                        .full_adder = 378,
                                        .adder = 212,
                                        .sum = 29,
                                        .carry = 180,
                                        .plus = 110,
                                        .fan_out = 30,
                                        .buffer = 45,
                                        .drive = 24,
                                        .launch = 330,
                                        .capture = 307,
                                        .enable = 1200},
                             .margin = 6,
                             .loop = {923, 342, 735, 94, 67, 1, 633, 84},
                             .adders = AdderStyle::ripple,
                             .products = Products::carry_save,
                             .saturates_with_gates = true};
constexpr CellDelays asic_cells = {136, 378};

constexpr Technology ice40 = {
    .name = "an iCE40 HX part, with its routing",
    .timing = {.gate = 1350,
               .decode = 100,
               .and_or = 700,
               .full_adder = 2000,
               .adder = 1550,
               .sum = 430,
               .carry = 150,
               .fan_out = 30,
               .buffer = 200,
               .launch = 540,
               .capture = 200,
               .enable = 4400,
               .multiply = 6000,
               .dsp_adder = 2500},
    .margin = 9,
    .loop = {331, 61, 89, 67, 81, 62, 382, 113},
    .adders = AdderStyle::chain,
    .products = Products::chain_tree,
    .has_luts = true,
    .keeps_polarity = true,
    .saturates_with_gates = true,
    .times_ports = true,
    .has_global_enables = true,
    .carries_leave_by_lut = true,
    .dsp = {
        .wide = 16, .narrow = 16, .loses_wide_registers = true, .most = 8, .least_product = 11}};

// The delays of the multiplier and of a shift register are Project X-Ray's.
constexpr Technology xilinx = {
    .name = "a Xilinx 7 part of speed grade -1, which are estimates: no tool has routed it",
    .timing = {.gate = 700,
               .and_or = 300,
               .full_adder = 800,
               .adder = 1100,
               .sum = 330,
               .carry = 30,
               .fan_out = 25,
               .buffer = 150,
               .launch = 500,
               .capture = 100,
               .enable = 1800,
               .multiply = 1928,
               .dsp_adder = 1900},
    .margin = 10,
    .loop = ecp5_loop,
    .adders = AdderStyle::chain,
    .products = Products::chain_tree,
    .has_luts = true,
    .lut_inputs = 6,
    .fuses_selects = true,
    .saturates_with_gates = true,
    .times_ports = true,
    .shift_launch = 1472,
    .dsp = {.wide = 25,
            .narrow = 18,
            .has_adders = true,
            .loses_wide_registers = true,
            .least_product = 9,
            .is_signed_only = true}};

constexpr Technology ecp5 = {.name = "an ECP5 part of speed grade 6, with its routing",
                             .timing = {.gate = 1300,
                                        .decode = 100,
                                        .and_or = 600,
                                        .full_adder = 1700,
                                        .adder = 1650,
                                        .sum = 440,
                                        .carry = 36,
                                        .fan_out = 30,
                                        .buffer = 200,
                                        .launch = 525,
                                        .capture = 130,
                                        .enable = 3500,
                                        .multiply = 6500,
                                        .dsp_adder = 1700},
                             .margin = 9,
                             .loop = ecp5_loop,
                             .adders = AdderStyle::chain,
                             .products = Products::chain_tree,
                             .has_luts = true,
                             .saturates_with_gates = true,
                             .times_ports = true,
                             .dsp = {.wide = 18, .narrow = 18}};

constexpr std::array by_target = {generic, asic, ice40, xilinx, ecp5};

// Another library is mapped to other gates than those that were fitted, so its margin is wider by
// this many percent. The figure was found with `clocks check` on sky130.
constexpr int other_library_margin = 15;

// The ASIC delays were fitted to the OSU cells. For another library, each is scaled by the ratio of
// the two libraries' gate delays, or for a register by that of their flip-flops, and rounded up.
void scale_to_library(Technology& technology, CellDelays cells) {
  if (cells == asic_cells) return;
  technology.name = "your cells";
  technology.margin += other_library_margin;
  for (int Timing::*part : timing_parts) {
    const bool is_register = part == &Timing::launch || part == &Timing::capture;
    const int CellDelays::*cell = is_register ? &CellDelays::flip_flop : &CellDelays::gate;
    technology.timing.*part = (asic.timing.*part * cells.*cell - 1) / asic_cells.*cell + 1;
  }
}

}  // namespace

// An operand is cut from its low end into pieces for the narrow port, until the rest fits its own.
// A piece of one bit stays in LUTs.
int DspBlock::count_for(int x_width, int y_width) const {
  if (wide == 0) return 1;
  const auto pieces_of = [&](int width, int port) {
    std::vector<int> pieces;
    for (; width > port; width -= narrow - int{is_signed_only}) pieces.push_back(narrow);
    pieces.push_back(width);
    return pieces;
  };
  int count = 0;
  for (const int x : pieces_of(std::max(x_width, y_width), wide)) {
    for (const int y : pieces_of(std::min(x_width, y_width), narrow))
      count += int{std::min(x, y) > 1 && x + y >= least_product};
  }
  return count;
}

int DspBlock::pieces_for(int x_width, int y_width) const {
  if (wide == 0) return 1;
  const auto pieces = [&](int width, int first) {
    return 1 + (std::max(width - first, 0) + narrow - 2) / (narrow - 1);
  };
  return pieces(std::max(x_width, y_width), wide) * pieces(std::min(x_width, y_width), narrow);
}

Technology technology_for(const Spec& spec) {
  Technology technology = by_target.at(static_cast<std::size_t>(spec.target));
  if (spec.delays.gate > 0) scale_to_library(technology, spec.delays);
  if (spec.arch == Arch::plain) {
    technology.adders = AdderStyle::synthesised;
    technology.saturates_with_gates = technology.keeps_polarity = false;
  }
  if (spec.dsp || spec.arch == Arch::plain) technology.products = Products::multiplied;
  technology.uses_dsp = spec.dsp;
  if (spec.dsp && !technology.has_luts) {
    // The part is some FPGA, so Xilinx's delays are the better guess at where registers belong.
    technology.timing = xilinx.timing;
    technology.has_luts = true;
  }
  return technology;
}

}  // namespace quatrot
