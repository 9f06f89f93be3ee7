// A loop's program lists the sums of products that make one row of the result. The three rows
// differ only in a rotation of the axes, so one program serves them all.
#pragma once

#include <cstdint>
#include <vector>

#include "generator/spec/structure.hpp"

namespace quatrot {

/// A loop makes the matrix, or the matrix and its dot products with v, or just those.
enum class LoopJob : std::uint8_t { matrix, rotation, dots };

/// `w` is the scalar of q. `a` is the row's own axis, and `b` and `c` follow it in cyclic order.
enum class Axis : std::uint8_t { w, a, b, c };

/// In an entry, a term is q[x] q[y]. In a dot product it is v[x] times the row's entry in column y,
/// and a term on the axis `w` is zero.
struct Term {
  bool is_minus = false;
  Axis x{};
  Axis y{};
};

struct Sum {
  Axis column{};  ///< The sum is the row's entry in this column. `w` stands for its dot product.
  std::vector<Term> terms;
  bool is_doubled = false;
  bool adds_one = false;  ///< The entry is 1 more than its doubled terms.

  [[nodiscard]] bool is_dot() const { return column == Axis::w; }
};

using Program = std::vector<Sum>;

Program program_of(const Spec& spec, LoopJob job, const LoopShape& shape);

/// Tells whether a dot product takes the entry as its second factor, which is the one that is cut
/// into digits. That is the narrower one, so that there are few digits. With `--dsp` it is the
/// wider one, since the second factor goes to the block's pre-adder, which is on its wider port.
bool cuts_entries(const Spec& spec);

/// Counts the digits of that sum's second factors. Each takes a clock for each term.
int digits_of(const Spec& spec, const LoopShape& shape, const Sum& sum);

}  // namespace quatrot
