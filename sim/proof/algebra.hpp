// Polynomials in q0 to q3, all in units of the input codes.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "quatrot/spec.hpp"
#include "sim/proof/words.hpp"

namespace quatrot::proof {

/// The sum of weight[i] * q[i].
using Linear = std::array<int, 4>;

/// The sum of weight[i][j] * q[i] * q[j] over all i and j, plus a constant. It is symmetric.
struct Quadratic {
  std::array<std::array<int, 4>, 4> weight{};
  Int constant = 0;
};

/// `times` * u * v.
struct Product {
  Linear u{};
  Linear v{};
  int times = 0;
};

/// What the port with this index must be, before rounding: equation (1) or its form for unit input.
Quadratic exact_entry(const Spec& spec, int index);

/// Bounds that hold for every input for which the unit is defined.
Range range_of(const Spec& spec, const Linear& form);
Range range_of(const Spec& spec, const Quadratic& form);
Range range_of(const Spec& spec, const Product& product);

/// Whole factors such that the sum of factor[j] * products[j] is `form` without its constant.
std::optional<std::vector<int>> as_sum_of_products(const Quadratic& form,
                                                   const std::vector<Product>& products);

}  // namespace quatrot::proof
