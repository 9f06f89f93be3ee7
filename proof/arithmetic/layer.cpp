#include "proof/arithmetic/layer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quatrot::proof {
namespace {

Range point(const Int& value) { return {value, value}; }

/// Returns the range of x^2 for x in a range that holds 0.
Range squared(const Range& range) { return {0, (range * range).most}; }

Range code_range(const Field& field) {
  return {-power_of_two(field.width - 1), power_of_two(field.width - 1) - 1};
}

Int most_norm(const LayerEquations& layer) {
  Int norm = 0;
  for (const Field& input : layer.inputs) norm += squared(code_range(input)).most;
  return layer.most_norm.value_or(norm);
}

/// Each eigenvalue lies in one of Gershgorin's discs.
Range eigenvalues_of(const Quadratic& form) {
  Range eigenvalues;
  for (std::size_t i = 0; i < form.weight.size(); ++i) {
    Int radius = 0;
    for (std::size_t j = 0; j < form.weight.size(); ++j)
      radius += i == j ? 0 : std::abs(form.weight[i][j]);
    eigenvalues = {std::min(eigenvalues.least, form.weight[i][i] - radius),
                   std::max(eigenvalues.most, form.weight[i][i] + radius)};
  }
  return eigenvalues;
}

/// Returns twice the weight of x[i] * x[j] in the product's symmetric form.
int twice_weight(const Product& product, std::size_t i, std::size_t j) {
  if (product.times == 0) return 0;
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

// This is equation (1). With v = (q1, q2, q3), R = (q0^2 - |v|^2) I + 2 v v' + 2 q0 [v]x.
Quadratic exact_entry(const Spec& spec, int index) {
  const int row = 1 + (spec.transpose ? index % 3 : index / 3);
  const int column = 1 + (spec.transpose ? index / 3 : index % 3);
  const bool adds_cross = row == column % 3 + 1;  // This holds for r10, r21 and r02.
  Quadratic form{std::vector(4, Linear(4))};
  if (row == column) {
    for (int i = 0; i < 4; ++i) form.weight[i][i] = i == 0 || i == row ? 1 : -1;
  } else {
    const int other = 6 - row - column;
    form.weight[row][column] = form.weight[column][row] = 1;
    form.weight[0][other] = form.weight[other][0] = adds_cross ? 1 : -1;
  }
  const bool multiplies = spec.arch == Arch::direct || spec.arch == Arch::plain;
  if (spec.input == Input::unit && (row == column || !multiplies)) {
    const int excess = adds_cross ? 1 : -1;  // The entry gains this times |q|^2 - 1.
    for (int i = 0; i < 4; ++i) form.weight[i][i] += excess;
    form.constant = -excess * power_of_two(2 * spec.frac);
  }
  return form;
}

BitVector rounded(const LayerEquations& layer, Logic& logic, const BitVector& exact) {
  const int dropped = layer.dropped_bits;
  BitVector floor = shifted(exact, -dropped);
  if (dropped <= 0) return floor;
  const Literal half = shifted(exact, 1 - dropped).front();
  const Literal below_half = any_bit(logic, resized(exact, dropped - 1));
  Literal up = low;
  if (layer.round == Round::nearest) up = half;
  if (layer.round == Round::even) up = logic.both(half, logic.either(below_half, floor.front()));
  if (layer.round == Round::zero) up = logic.both(exact.back(), logic.either(half, below_half));
  return sum(logic, floor, constant(0), up);
}

}  // namespace

LayerEquations matrix_layer(const Spec& spec) {
  const Signature signature = matrix_signature(spec);
  LayerEquations layer{signature.inputs, signature.outputs, spec.dropped_bits(), spec.round,
                       spec.overflow};
  for (int index = 0; index < 9; ++index) layer.forms.push_back(exact_entry(spec, index));
  if (spec.input == Input::unit) layer.most_norm = 5 * power_of_two(2 * spec.frac - 2);
  layer.divides = spec.has_invalid();
  return layer;
}

// A symmetric form holds each product twice, so one more bit is dropped. Only entries are clamped.
LayerEquations dot_layer(const Spec& spec) {
  const Signature signature = dot_signature(spec);
  LayerEquations layer{signature.inputs, signature.outputs, spec.out_frac + 1, spec.round,
                       spec.overflow == Overflow::clamp ? Overflow::saturate : spec.overflow};
  std::erase_if(layer.inputs, [](const Field& field) { return field.is_flag(); });
  constexpr std::size_t count = 12;
  layer.addends.assign(layer.inputs.begin() + count, layer.inputs.end());
  layer.inputs.resize(count);
  layer.forms.assign(3, {std::vector(count, Linear(count))});
  for (std::size_t entry = 0; entry < 9; ++entry) {
    auto& weight = layer.forms[entry / 3].weight;
    weight[entry][9 + entry % 3] = weight[9 + entry % 3][entry] = 1;
  }
  return layer;
}

Linear component_of(const LayerEquations& layer, std::size_t input) {
  Linear form(layer.inputs.size());
  form[input] = 1;
  return form;
}

// One bound comes from intervals, and one from the Cauchy-Schwarz inequality.
Range range_of(const LayerEquations& layer, const Linear& form) {
  Range range;
  Int length_squared = 0;
  for (std::size_t i = 0; i < form.size(); ++i) {
    range = range + point(form[i]) * code_range(layer.inputs[i]);
    length_squared += form[i] * form[i];
  }
  const Int most = sqrt(length_squared * most_norm(layer));
  return intersection(range, {-most, most});
}

// One bound comes from intervals, and the other is |x|^2 times an eigenvalue.
Range range_of(const LayerEquations& layer, const Quadratic& form) {
  Range range;
  for (std::size_t i = 0; i < form.weight.size(); ++i) {
    const Range code = code_range(layer.inputs[i]);
    for (std::size_t j = 0; j < form.weight.size(); ++j) {
      const Range term = i == j ? squared(code) : code * code_range(layer.inputs[j]);
      range = range + point(form.weight[i][j]) * term;
    }
  }
  range =
      intersection(range, eigenvalues_of(form) * point(most_norm(layer))) + point(form.constant);
  if (!layer.input_error) return range;
  const Int most = power_of_two(2 * layer.inputs[0].frac) + *layer.input_error;
  return intersection(range, {-most, most});
}

int norm_of(const Quadratic& form) {
  const Range eigenvalues = eigenvalues_of(form);
  return static_cast<int>(std::max<Int>(-eigenvalues.least, eigenvalues.most));
}

Range range_of(const LayerEquations& layer, const Product& product) {
  const Range u = range_of(layer, product.u);
  return point(product.times) *
         (product.u == product.v ? squared(u) : u * range_of(layer, product.v));
}

Range range_of_output(const LayerEquations& layer, std::size_t output) {
  const Range range = range_of(layer, layer.forms[output]);
  if (layer.addends.empty()) return range;
  return range + point(power_of_two(layer.dropped_bits)) * code_range(layer.addends[output]);
}

// The elimination only proposes the factors. The check is on small whole numbers, and so is exact.
std::optional<std::vector<int>> as_sum_of_products(const Quadratic& form,
                                                   const std::vector<Product>& products) {
  constexpr double max_factor = 16;  // This keeps a wild solution within an int.
  std::vector<std::vector<double>> rows;
  for (std::size_t i = 0; i < form.weight.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      auto& row = rows.emplace_back();
      for (const Product& product : products) row.push_back(twice_weight(product, i, j));
      row.push_back(2 * form.weight[i][j]);
    }
  }
  std::vector<int> factors;
  for (const double factor : solve(rows, products.size())) {
    factors.push_back(static_cast<int>(std::lround(std::clamp(factor, -max_factor, max_factor))));
  }
  for (const auto& row : rows) {
    if (std::inner_product(factors.begin(), factors.end(), row.begin(), 0.0) != row.back())
      return std::nullopt;
  }
  return factors;
}

Formatted formatted(const LayerEquations& layer, const Field& output, Logic& logic,
                    const BitVector& exact) {
  const int sign_place = output.width - 1;
  const int place = layer.overflow == Overflow::clamp ? output.frac : sign_place;
  const BitVector least = shifted(constant(-1), place);
  const BitVector most =
      sum(logic, shifted(constant(1), place), constant(place == sign_place ? -1 : 0));

  BitVector value = rounded(layer, logic, exact);
  const Literal too_low = is_less(logic, value, least);
  const Literal too_high = is_less(logic, most, value);
  if (layer.overflow != Overflow::wrap) {
    value = choose(logic, too_low, least, choose(logic, too_high, most, value));
  }
  return {resized(value, output.width), logic.either(too_low, too_high)};
}

}  // namespace quatrot::proof
