// The layers are the arithmetic that every kind of unit is made from: the normaliser, the matrix,
// and the dot products of a rotator.
#pragma once

#include "generator/passes/lower.hpp"
#include "generator/units/unit.hpp"

namespace quatrot {

/// Returns the equations of the matrix for the unit's `--arch`, `--input` and `--transpose`.
Graph matrix_graph(const Spec& spec, const Technology& technology, bool chains_products = false);

/// What the layers so far give.
struct LoweredLayers {
  NamedWords outputs;
  NamedWords flags;
  Description description;
};

/// Builds the whole matrix in parallel from q, behind the normaliser if there is one.
LoweredLayers lower_matrix(BuildContext& context, const Spec& spec, NamedWords inputs);

/// Builds the dot products in parallel. The entries are the outputs of `matrix`, or else are among
/// the `inputs`.
LoweredLayers lower_rotation(BuildContext& context, const Spec& spec, NamedWords inputs,
                             LoweredLayers matrix);

}  // namespace quatrot
