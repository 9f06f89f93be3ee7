// What a unit must compute, as polynomials in the codes of its inputs.
#pragma once

#include <optional>

#include "generator/spec/signature.hpp"
#include "proof/logic/words.hpp"

namespace quatrot::proof {

/// A linear form has one weight for each input.
using Linear = std::vector<int>;

/// The sum of weight[i][j] * x[i] * x[j] over all i and j, plus a constant. It is symmetric.
struct Quadratic {
  std::vector<Linear> weight;
  Int constant = 0;
};

/// This stands for `times` * u * v.
struct Product {
  Linear u{};
  Linear v{};
  int times = 0;
};

/// Each output of a layer is a quadratic form of its inputs, rounded once and then limited.
struct LayerEquations {
  Fields inputs;
  Fields outputs;
  int dropped_bits = 0;  ///< An output's LSB weighs 2^this in its form.
  Round round{};
  Overflow overflow{};
  std::vector<Quadratic> forms{};
  Fields addends{};  ///< If there are any, each output adds one, in its own LSB, before rounding.
  std::optional<Int> most_norm{};  ///< The layer is defined up to this sum of squared inputs.

  bool divides = false;  ///< Each form is divided by the sum of the squared inputs.
  /// A layer that follows a normaliser has forms that are this near to true values from -1 to 1.
  std::optional<Int> input_error{};

  /// Whether an output may be other than a rounding of the exact value.
  [[nodiscard]] bool drops_columns() const { return round == Round::faithful && dropped_bits > 0; }
};

/// States equation (1), or its form for unit input.
LayerEquations matrix_layer(const Spec& spec);

/// States the dot products of `--op rotate`. Its inputs are the entries, and then v. Its addends
/// are t.
LayerEquations dot_layer(const Spec& spec);

/// Returns the form that is just one input.
Linear component_of(const LayerEquations& layer, std::size_t input);

/// These bounds hold for every input for which the layer is defined.
Range range_of(const LayerEquations& layer, const Linear& form);
Range range_of(const LayerEquations& layer, const Quadratic& form);
Range range_of(const LayerEquations& layer, const Product& product);
/// This is for an output before it is rounded, with its addend.
Range range_of_output(const LayerEquations& layer, std::size_t output);

/// Returns a bound on the size of the eigenvalues. The form is at most this times |x|^2 from its
/// constant.
int norm_of(const Quadratic& form);

/// Finds whole factors such that the sum of factor[j] * products[j] is `form` without its constant.
std::optional<std::vector<int>> as_sum_of_products(const Quadratic& form,
                                                   const std::vector<Product>& products);

struct Formatted {
  BitVector value;
  Literal overflow = low;
};

/// Rounds and limits the value of a form for that output, in logic. `faithful` rounds down.
Formatted formatted(const LayerEquations& layer, const Field& output, Logic& logic,
                    const BitVector& exact);

}  // namespace quatrot::proof
