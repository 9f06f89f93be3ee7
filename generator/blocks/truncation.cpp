#include "generator/blocks/truncation.hpp"

#include <algorithm>

namespace quatrot {
namespace {

// No weight times an error reaches 2^13 quarters, so a column this far down needs no test.
constexpr int safe_distance = 12;

std::string name_for(Op leaf, const char* suffix) {
  return std::string(leaf == Op::square ? "SQUARE_" : "PRODUCT_") + suffix;
}

// Let c be the truncation column. A square's row i starts in column 4i with a digit's square: 0, 1
// or 4. A row with four or more columns below c loses less than 2^c. One with one, two or three
// loses at most a half, a quarter or a half of that. A product's row i starts in column 2i + 1.
Expression most_loss(Op leaf, const Expression& column) {
  if (leaf == Op::twice_product) return column / 2 * 4;
  return column / 4 * 4 + pick(equals(column % 2, 1), 2, column % 4 / 2);
}

Expression compensation_for(const Expression& loss) { return (loss + 3) / 8; }

Expression worst_of(const Expression& loss, const Expression& compensation) {
  const Expression added = local("added", 4 * compensation);
  return local("worst", larger(added, loss - added));
}

}  // namespace

int Truncation::worst() const { return worst_of(loss, compensation).count(); }

Range Truncation::error() const {
  const Integer added = Integer(compensation) << column;
  return {added - ((Integer(loss) << column) >> 2), added};
}

Truncation truncation_at(Op leaf, const Expression& column, const std::string& prefix) {
  const Expression loss = local(prefix + name_for(leaf, "LOSS"), most_loss(leaf, column));
  const Expression compensation =
      local(prefix + name_for(leaf, "COMPENSATION"), compensation_for(loss),
            "This many times 2^CUT is added, to centre the error on zero");
  return {column.count(), loss.count(), compensation.count(), column, compensation};
}

Truncation deepest_truncation(Op leaf, int weight, const Expression& dropped_bits,
                              const std::string& prefix) {
  const Expression deepest =
      search("cut", dropped_bits - least_bits_to_fold, [&](const Expression& column) {
        const Expression loss = local("loss", most_loss(leaf, column));
        const Expression distance = dropped_bits - column;
        return either(distance > safe_distance,
                      weight * worst_of(loss, compensation_for(loss)) < 2 << distance);
      });
  const Expression column = local(prefix + name_for(leaf, "CUT"), deepest,
                                  "This many columns can be left out with an error under half an "
                                  "output LSB. Losses are in quarters of 2^cut");
  return truncation_at(leaf, column, prefix);
}

}  // namespace quatrot
