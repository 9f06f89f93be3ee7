#include "generator/normalize/precision.hpp"

#include <algorithm>
#include <bit>

namespace quatrot::normalize {
namespace {

// Half an LSB goes to the last rounding, and a quarter to the core. u takes an eighth, and k most
// of the rest. At these shares a further bit would save each step the same error for its area.
constexpr int u_guard = 6;
constexpr int k_guard = 7;
constexpr int x_guard = 10;

// Finds the deepest truncation at which lambda moves an entry by 1/32 LSB at most. The errors of
// four squares add up, and lambda, which divides them, can be as small as 1/4.
Truncation truncation_of_squares(int x_frac, int out_frac) {
  const int allowed_column = 2 * x_frac - out_frac - 10;
  for (int column = allowed_column; column > 0; --column) {
    Truncation squares = truncation_at(Op::square, column);
    squares.compensation = (squares.loss + 3) / 4;
    if (squares.compensation <= 1 << (allowed_column - column)) return squares;
  }
  return {};
}

// With s index bits, each term of the series is worth s + 2 bits. The table stays within 128 rows.
void choose_polynomial(Precision& precision, int out_frac) {
  constexpr int most_index_bits = 6;
  const int bits = out_frac + k_guard;
  const int terms = std::max(2, (bits + most_index_bits + 1) / (most_index_bits + 2));
  precision.degree = terms - 1;
  precision.index_bits = (bits + terms - 1) / terms - 2;
  precision.k_frac = bits + bits % 2;
  // Horner's rule has about terms * bits / 4 rows. Each is off by up to half of y's last bit,
  // which counts eightfold in an entry, and together they may take 1/16 LSB.
  const auto rows_by_share = static_cast<unsigned>(16 * terms * bits);
  const int y_frac = out_frac + static_cast<int>(std::bit_width(rows_by_share));
  precision.y_frac = std::max(y_frac, precision.k_frac + 1);  // It holds the half that rounds k.
}

// Finds the deepest truncation at which the rows lose no more than the columns up to u do.
Truncation truncation_of_scaling(int u_column) {
  for (int spare = 0;; ++spare) {
    Truncation scaling = truncation_at(Op::twice_product, u_column - spare);
    scaling.loss += 4 * ((1 << spare) - 1);
    scaling.compensation = (scaling.loss + 3) / 8;
    if (scaling.worst() <= 4 << spare) return scaling;
  }
}

Plan core_plan(const Spec& spec, const Graph& core, int frac) {
  Plan plan{frac + 2,        frac,           frac + 2,      frac + 2,
            2 * frac + 2,    spec.out_width, spec.out_frac, 2 * frac - spec.out_frac,
            Round::faithful, spec.overflow};
  // A code that is less than 1 LSB from a value in [-1, +1] is in that range too.
  plan.may_overflow = spec.out_frac + 1 == spec.out_width;
  truncate(plan, technology_for(spec), core, plan.drop - 1);
  return plan;
}

}  // namespace

Precision precision_for(const Spec& spec, const Graph& core) {
  Precision precision;
  precision.x_frac = std::min(spec.width - 1, spec.out_frac + x_guard);
  precision.trims_x = precision.x_frac < spec.width - 1;
  precision.squares = truncation_of_squares(precision.x_frac, spec.out_frac);
  choose_polynomial(precision, spec.out_frac);
  precision.core = core_plan(spec, core, spec.out_frac + u_guard);
  precision.scaling = truncation_of_scaling(precision.u_column());
  return precision;
}

}  // namespace quatrot::normalize
