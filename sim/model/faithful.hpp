// `--round faithful` works with squares and products that lack their low columns.
#pragma once

#include <algorithm>
#include <array>

#include "quatrot/wide.hpp"
#include "sim/model/entries.hpp"

namespace quatrot::model {

/// Rows are rounded down to multiples of 2^column, and `compensation` of those are added.
struct Truncation {
  int column = 0;
  int compensation = 0;
};

/// These return the most that the rows lose together, in quarters of 2^column.
constexpr int square_loss(int column) {
  constexpr std::array<int, 4> last_row = {0, 2, 1, 2};
  return column - column % 4 + last_row.at(static_cast<std::size_t>(column % 4));
}
constexpr int product_loss(int column) { return 4 * (column / 2); }

/// Finds the highest truncation column, three or more below the output, at which `weight` errors
/// together stay under half an output LSB.
constexpr Truncation deepest_truncation(int (*loss)(int), int weight, int dropped_bits) {
  Truncation found;
  for (int column = 1; column + 3 <= dropped_bits; ++column) {
    const int compensation = (loss(column) + 3) / 8;
    const int quarters = weight * std::max(4 * compensation, loss(column) - 4 * compensation);
    if (quarters >> std::min(dropped_bits - column + 1, 30) == 0) found = {column, compensation};
  }
  return found;
}

/// Takes the lowest radix-4 digit, from -1 to 2, off `rest`.
template <class Int>
int take_digit(Int& rest) {
  const Int above = shift_down(Int(rest + 1), 2);
  const auto digit = static_cast<int>(rest - above * 4);
  rest = above;
  return digit;
}

/// Returns value * 2^column, rounded down, in units of 2^unit.
template <class Int>
Int in_units_of(const Int& value, int column, int unit) {
  return column >= unit ? Int(value * (Int(1) << (column - unit)))
                        : shift_down(value, unit - column);
}

/// Squares a signed x of `width` bits. With x = 4y + d, x^2 = 16 y^2 + 8 d y + d^2.
template <class Int>
Int truncated_square(Int x, int width, Truncation truncation) {
  Int units = truncation.compensation;
  int column = 0;
  for (; column < truncation.column && column + 4 < 2 * width; column += 4) {
    const int digit = take_digit(x);
    units += in_units_of<Int>(8 * digit * x + digit * digit, column, truncation.column);
  }
  return (units + in_units_of<Int>(x * x, column, truncation.column)) *
         (Int(1) << truncation.column);
}

/// Returns 2xy for a signed x of `width` bits. A truncated negative row loses its carry as well.
template <class Int>
Int truncated_twice_product(Int x, const Int& y, int width, Truncation truncation) {
  Int units = truncation.compensation;
  int column = 1;
  for (; column < truncation.column && column <= width; column += 2) {
    const bool is_top = column + 2 > width;
    const int digit = is_top ? static_cast<int>(x) : take_digit(x);
    if (is_top) x = 0;
    units += in_units_of<Int>(digit * y - (digit < 0 ? 1 : 0), column, truncation.column);
  }
  return (units + in_units_of<Int>(x * y, column, truncation.column)) *
         (Int(1) << truncation.column);
}

/// This gives the entries of a faithful unit before they are rounded to nearest.
template <class Int>
class FaithfulEntries {
 public:
  /// `dropped_bits` sets the error allowed: less than half of 2^dropped_bits.
  FaithfulEntries(Arch arch, bool is_unit, int width, int frac, int dropped_bits)
      : arch_(arch),
        is_unit_(is_unit),
        sum_width_(is_unit ? frac + 2 : width + 1),
        width_(std::min(width, sum_width_)),
        one_(Int(1) << (2 * frac)),
        squares_(deepest_truncation(square_loss, squares_in_an_entry(), dropped_bits)),
        products_(deepest_truncation(product_loss, 2, dropped_bits)) {}

  Entries<Int> operator()(const std::array<Int, 4>& q) const {
    std::array<Int, 4> s{};
    for (std::size_t i = 0; i < s.size(); ++i) s[i] = truncated_square(q[i], width_, squares_);
    const Int lambda = is_unit_ ? one_ : Int(s[0] + s[1] + s[2] + s[3]);

    // Each axis k has a diagonal entry, and two more where the other axes i and j cross.
    Entries<Int> r{};
    for (std::size_t k = 0; k < 3; ++k) {
      const std::size_t i = (k + 1) % 3;
      const std::size_t j = (k + 2) % 3;
      const Int& first = q[std::min(i, j) + 1];
      const Int& second = q[std::max(i, j) + 1];
      r[4 * k] = lambda - 2 * (s[i + 1] + s[j + 1]);
      if (arch_ == Arch::direct) {
        const Int across = truncated_twice_product(first, second, width_, products_);
        const Int along = truncated_twice_product(q[0], q[k + 1], width_, products_);
        r[3 * j + i] = across + along;
        r[3 * i + j] = across - along;
        continue;
      }
      const Int across = square_of_sum(first + second);
      const Int along = square_of_sum(q[0] + q[k + 1]);
      if (is_unit_ && arch_ == Arch::squarer)
        r[4 * k] = one_ - across - square_of_sum(first - second);
      r[3 * j + i] = across + along - lambda;
      r[3 * i + j] = across - along + r[4 * k];
    }
    return r;
  }

 private:
  [[nodiscard]] int squares_in_an_entry() const {
    if (arch_ == Arch::direct) return 4;
    return is_unit_ && arch_ == Arch::squarer ? 2 : 6;
  }

  [[nodiscard]] Int square_of_sum(const Int& sum) const {
    return truncated_square(sum, sum_width_, squares_);
  }

  Arch arch_;
  bool is_unit_;
  int sum_width_;
  int width_;
  Int one_;
  Truncation squares_;
  Truncation products_;
};

}  // namespace quatrot::model
