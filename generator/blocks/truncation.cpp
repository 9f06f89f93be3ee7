#include "generator/blocks/truncation.hpp"

#include <algorithm>

namespace quatrot {
namespace {

// No weight times an error reaches 2^13 quarters, so a cut this far down needs no test.
constexpr int safe_distance = 12;

std::string name_for(Op leaf, const char* suffix) {
  return std::string(leaf == Op::square ? "SQUARE_" : "PRODUCT_") + suffix;
}

// A square's row i starts in column 4i with the three bits of a digit's square: 0, 1 or 4. A row
// with four or more columns below the cut loses less than 2^cut. One with one, two or three loses
// at most a half, a quarter or a half of it. A product's row i starts in column 2i + 1.
Formula most_loss(Op leaf, const Formula& cut) {
  if (leaf == Op::twice_product) return cut / 2 * 4;
  return cut / 4 * 4 + pick(equals(cut % 2, 1), 2, cut % 4 / 2);
}

Formula compensation_for(const Formula& loss) { return (loss + 3) / 8; }

Formula worst_of(const Formula& loss, const Formula& compensation) {
  const Formula added = local("added", 4 * compensation);
  return local("worst", larger(added, loss - added));
}

}  // namespace

int Truncation::worst() const { return worst_of(loss, compensation).count(); }

Range Truncation::error() const {
  const Integer added = Integer(compensation) << cut;
  return {added - ((Integer(loss) << cut) >> 2), added};
}

Formula compensation_at(Op leaf, const Formula& cut) {
  return local(name_for(leaf, "COMPENSATION"),
               compensation_for(local(name_for(leaf, "LOSS"), most_loss(leaf, cut))),
               "Times 2^CUT, this centres the error on zero");
}

Truncation truncation_at(Op leaf, const Formula& cut) {
  return {cut.count(), most_loss(leaf, cut).count(), compensation_at(leaf, cut).count(), cut};
}

Truncation deepest_truncation(Op leaf, int weight, const Formula& dropped_bits) {
  const Formula deepest = search("cut", dropped_bits - least_bits_to_fold, [&](const Formula& cut) {
    const Formula loss = local("loss", most_loss(leaf, cut));
    const Formula distance = dropped_bits - cut;
    return either(distance > safe_distance,
                  weight * worst_of(loss, compensation_for(loss)) < 2 << distance);
  });
  return truncation_at(leaf, local(name_for(leaf, "CUT"), deepest,
                                   "The most columns that can be left out with an entry's error "
                                   "under half an output LSB. Losses are in quarters of 2^cut"));
}

}  // namespace quatrot
