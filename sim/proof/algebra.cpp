#include "sim/proof/algebra.hpp"

#include <algorithm>
#include <cmath>

#include "quatrot/model.hpp"

namespace quatrot::proof {
namespace {

Range point(const Int& value) { return {value, value}; }

/// The range of x^2 for x in a range that holds 0.
Range squared(const Range& range) { return {0, (range * range).most}; }

Range code_range(const Spec& spec) { return {least_code(spec.width), most_code(spec.width)}; }

/// The greatest |q|^2.
Int most_norm(const Spec& spec) {
  if (spec.input == Input::unit) return 5 * power_of_two(2 * spec.frac - 2);
  return 4 * squared(code_range(spec)).most;
}

/// Twice the weight of q[i] * q[j] in the product's symmetric form.
int twice_weight(const Product& product, int i, int j) {
  return product.times * (product.u[i] * product.v[j] + product.u[j] * product.v[i]);
}

/// Solves by Gauss-Jordan elimination. Each row is one equation with its right side last.
std::vector<double> solve(std::vector<std::vector<double>> rows, std::size_t unknowns) {
  std::vector<std::size_t> pivots;
  for (std::size_t column = 0; column < unknowns; ++column) {
    const auto next = rows.begin() + static_cast<std::ptrdiff_t>(pivots.size());
    const auto pivot = std::find_if(next, rows.end(),
                                    [&](const auto& row) { return std::abs(row[column]) > 1e-9; });
    if (pivot == rows.end()) continue;
    std::iter_swap(next, pivot);
    for (auto& row : rows) {
      const double times = &row == &*next ? 0 : row[column] / (*next)[column];
      for (std::size_t i = 0; i <= unknowns; ++i) row[i] -= times * (*next)[i];
    }
    pivots.push_back(column);
  }
  std::vector<double> solution(unknowns);
  for (std::size_t i = 0; i < pivots.size(); ++i) {
    solution[pivots[i]] = rows[i].back() / rows[i][pivots[i]];
  }
  return solution;
}

}  // namespace

// Equation (1), with v = (q1, q2, q3): R = (q0^2 - |v|^2) I + 2 v v' + 2 q0 [v]x.
Quadratic exact_entry(const Spec& spec, int index) {
  const int row = 1 + (spec.transpose ? index % 3 : index / 3);
  const int column = 1 + (spec.transpose ? index / 3 : index % 3);
  const bool adds_cross = row == column % 3 + 1;  // r10, r21 and r02.
  Quadratic form;
  if (row == column) {
    for (int i = 0; i < 4; ++i) form.weight[i][i] = i == 0 || i == row ? 1 : -1;
  } else {
    const int other = 6 - row - column;
    form.weight[row][column] = form.weight[column][row] = 1;
    form.weight[0][other] = form.weight[other][0] = adds_cross ? 1 : -1;
  }
  const bool multiplies = spec.arch == Arch::direct || spec.arch == Arch::plain;
  if (spec.input == Input::unit && (row == column || !multiplies)) {
    const int excess = adds_cross ? 1 : -1;  // Times |q|^2 - 1.
    for (int i = 0; i < 4; ++i) form.weight[i][i] += excess;
    form.constant = -excess * power_of_two(2 * spec.frac);
  }
  return form;
}

// By intervals, and by the Cauchy-Schwarz inequality.
Range range_of(const Spec& spec, const Linear& form) {
  Range range;
  Int length_squared = 0;
  for (const int weight : form) {
    range = range + point(weight) * code_range(spec);
    length_squared += Int{weight} * weight;
  }
  const Int most = sqrt(length_squared * most_norm(spec));
  return intersection(range, {-most, most});
}

// By intervals, and as |q|^2 times an eigenvalue, which lies in one of Gershgorin's discs.
Range range_of(const Spec& spec, const Quadratic& form) {
  const Range code = code_range(spec);
  Range range;
  Range eigenvalues;
  for (int i = 0; i < 4; ++i) {
    Int radius = 0;
    for (int j = 0; j < 4; ++j) {
      range = range + point(form.weight[i][j]) * (i == j ? squared(code) : code * code);
      if (i != j) radius += std::abs(form.weight[i][j]);
    }
    eigenvalues = {std::min(eigenvalues.least, form.weight[i][i] - radius),
                   std::max(eigenvalues.most, form.weight[i][i] + radius)};
  }
  return intersection(range, eigenvalues * point(most_norm(spec))) + point(form.constant);
}

Range range_of(const Spec& spec, const Product& product) {
  const Range u = range_of(spec, product.u);
  return point(product.times) *
         (product.u == product.v ? squared(u) : u * range_of(spec, product.v));
}

// Floating point only proposes the factors. The identity is then checked in integers.
std::optional<std::vector<int>> as_sum_of_products(const Quadratic& form,
                                                   const std::vector<Product>& products) {
  constexpr double max_factor = 16;
  std::vector<std::vector<double>> rows;
  for (int term = 0; term < 16; ++term) {
    auto& row = rows.emplace_back();
    for (const Product& product : products)
      row.push_back(twice_weight(product, term / 4, term % 4));
    row.push_back(2 * form.weight[term / 4][term % 4]);
  }
  std::vector<int> factors;
  for (const double factor : solve(rows, products.size())) {
    factors.push_back(static_cast<int>(std::lround(std::clamp(factor, -max_factor, max_factor))));
  }
  for (int term = 0; term < 16; ++term) {
    int total = 0;
    for (std::size_t j = 0; j < products.size(); ++j) {
      total += factors[j] * twice_weight(products[j], term / 4, term % 4);
    }
    if (total != 2 * form.weight[term / 4][term % 4]) return std::nullopt;
  }
  return factors;
}

}  // namespace quatrot::proof
