#include "generator/technology/technology.hpp"

#include <array>

namespace quatrot {
namespace {

constexpr Technology generic = {.timing = {350, 350, 150, 1050},
                                .adders = AdderStyle::synthesised,
                                .products = Products::summed_rows};

// The OSU 0.18 um cells.
constexpr Technology asic = {.timing = {350, 350, 150, 1050},
                             .adders = AdderStyle::ripple,
                             .products = Products::carry_save,
                             .limits_with_gates = true};

// An HX part, with its routing.
constexpr Technology ice40 = {.timing = {1300, 2000, 140, 4400},
                              .adders = AdderStyle::chain,
                              .products = Products::chain_tree,
                              .has_luts = true,
                              .limits_with_gates = true};

constexpr std::array by_target = {generic, asic, ice40};

}  // namespace

Technology technology_for(const Spec& spec) {
  Technology technology = by_target.at(static_cast<std::size_t>(spec.target));
  if (spec.arch == Arch::plain) {
    technology.adders = AdderStyle::synthesised;
    technology.products = Products::multiplied;
    technology.limits_with_gates = false;
  }
  return technology;
}

}  // namespace quatrot
