#include "proof/units/layers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "proof/arithmetic/blocks.hpp"
#include "proof/arithmetic/outputs.hpp"
#include "proof/arithmetic/samples.hpp"
#include "proof/units/normalizer.hpp"

namespace quatrot::proof {

namespace {

/// Takes the last two steps of a layer, under these names.
void prove_sums(Prover& prover, const std::array<const char*, 2>& names,
                const LayerEquations& layer, Datapath& datapath,
                const std::vector<Combination>& combinations, std::optional<double> promised) {
  prover.step(names[0], "trial or algebra", [&] {
    return fmt::format("each {} ({})", layer.drops_columns() ? "has a bounded error" : "is exact",
                       check_blocks(layer, prover.design, datapath, prover.options));
  });
  prover.step(names[1], "decision diagrams", [&] {
    const Int bound = check_outputs(layer, datapath, combinations, prover.options.show_progress) +
                      layer.input_error.value_or(0);
    if (!layer.drops_columns()) return std::string("the sums, rounding and limits are right");
    if (bound >= power_of_two(layer.dropped_bits))
      throw Unproved("the errors of the normaliser and of the matrix together may reach 1 LSB");
    if (const double error = std::ldexp(static_cast<double>(bound), -layer.dropped_bits);
        promised && error > *promised + 1e-9) {
      throw Unproved(fmt::format(
          "the header promises that the {} err by at most {} LSB, but the bound that is shown is "
          "{:.4f}",
          layer.outputs[0].name == "y0" ? "roundings of y" : "entries", *promised, error));
    }
    const auto parts = static_cast<double>(shift_up(bound * 10000, layer.dropped_bits));
    return fmt::format("the error is at most {:.4f} LSB, and the limits are right", parts / 1e4);
  });
}

}  // namespace

void compare_with_model(Prover& prover) {
  prover.step("samples", "simulation", [&] {
    check_samples(prover.spec, prover.function.value(), prover.options.samples);
    return fmt::format("{} inputs match the golden model", prover.options.samples);
  });
}

void prove_matrix(Prover& prover, const std::function<Datapath()>& cut_matrix) {
  Datapath datapath;
  const bool normalizes = prover.spec.has_invalid();
  const LayerEquations layer =
      normalizes ? prove_normalizer(prover, datapath, cut_matrix) : matrix_layer(prover.spec);
  const auto blocks_name = [&] {
    const auto squares = [](const Block& block) { return block.operands.size() == 1; };
    return std::ranges::all_of(datapath.blocks, squares) ? "squarers" : "products";
  };
  prover.step("pre-adders", "decision diagrams", [&] {
    if (!normalizes) datapath = cut_matrix();
    check_pre_adders(layer, datapath);
    return fmt::format("{} {} take sums that never wrap", datapath.blocks.size(), blocks_name());
  });
  std::vector<Combination> combinations;
  prover.step("identities", "polynomial algebra", [&] {
    combinations = check_identities(layer, datapath);
    return "each entry is a sum of their results";
  });
  prove_sums(prover, {blocks_name(), "entries"}, layer, datapath, combinations,
             prover.promises.entry_error);
}

void prove_rotation(Prover& prover, const std::function<Datapath(const LayerEquations&)>& cut_dots,
                    const std::function<Datapath()>& cut_matrix) {
  const LayerEquations layer = dot_layer(prover.spec);
  Datapath dots;
  std::vector<Combination> combinations;
  prover.step("layers", "wiring", [&] {
    dots = cut_dots(layer);
    combinations = check_identities(layer, dots);
    return fmt::format("v meets the entries only in {} multipliers", dots.blocks.size());
  });
  prove_matrix(prover, cut_matrix);
  prove_sums(prover, {"multipliers", "dots"}, layer, dots, combinations,
             prover.promises.vector_error);
}

}  // namespace quatrot::proof
