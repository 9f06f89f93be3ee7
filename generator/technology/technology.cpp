#include "generator/technology/technology.hpp"

#include <array>

namespace quatrot {
namespace {

// Only the ratios matter here.
constexpr Technology generic = {
    .timing = {.gate = 350, .test = 90, .full_adder = 350, .plus = 150, .enable = 1050},
    .adders = AdderStyle::synthesised,
    .products = Products::summed_rows};

constexpr Technology asic = {.name = "the OSU 0.18 um cells, with no wires",
                             .timing = {.gate = 113,
                                        .decode = 566,
                                        .test = 81,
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
                             .adders = AdderStyle::ripple,
                             .products = Products::carry_save,
                             .limits_with_gates = true};
constexpr CellDelays asic_cells = {136, 378};

constexpr Technology ice40 = {.name = "an iCE40 HX part, with its routing",
                              .timing = {.gate = 1350,
                                         .decode = 100,
                                         .test = 700,
                                         .full_adder = 2000,
                                         .adder = 1550,
                                         .sum = 430,
                                         .carry = 150,
                                         .fan_out = 30,
                                         .buffer = 200,
                                         .launch = 540,
                                         .capture = 200,
                                         .enable = 4400},
                              .margin = 9,
                              .adders = AdderStyle::chain,
                              .products = Products::chain_tree,
                              .has_luts = true,
                              .limits_with_gates = true,
                              .times_ports = true};

constexpr std::array by_target = {generic, asic, ice40};

// Another library is mapped to other gates than those that were fitted, so its margin is wider.
void take_cells(Technology& technology, CellDelays cells) {
  if (cells == asic_cells) return;
  technology.name = "your cells";
  technology.margin += 15;
  for (int Timing::*part : timing_parts) {
    const bool is_register = part == &Timing::launch || part == &Timing::capture;
    const int CellDelays::*cell = is_register ? &CellDelays::flip_flop : &CellDelays::gate;
    technology.timing.*part = (asic.timing.*part * cells.*cell - 1) / asic_cells.*cell + 1;
  }
}

}  // namespace

Technology technology_for(const Spec& spec) {
  Technology technology = by_target.at(static_cast<std::size_t>(spec.target));
  if (spec.delays.gate > 0) take_cells(technology, spec.delays);
  if (spec.arch == Arch::plain) {
    technology.adders = AdderStyle::synthesised;
    technology.products = Products::multiplied;
    technology.limits_with_gates = false;
  }
  return technology;
}

}  // namespace quatrot
