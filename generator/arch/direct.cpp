#include "generator/arch/direct.hpp"

#include "generator/arch/common.hpp"

namespace quatrot {
namespace {

std::array<Value, 3> any_diagonal(Value q0, Value q1, Value q2, Value q3, Ordering ordering) {
  const auto [sq0, sq1, sq2, sq3] = squares(q0, q1, q2, q3);
  if (ordering == Ordering::fastest) {
    const Value outer_difference = named("sq03_diff", sq0 - sq3);
    const Value inner_difference = named("sq12_diff", sq1 - sq2);
    const Value outer_sum = named("sq03_sum", sq0 + sq3);
    return {named("c00", outer_difference + inner_difference),
            named("c11", outer_difference - inner_difference),
            named("c22", outer_sum - named("sq12_sum", sq1 + sq2))};
  }
  const Value first_pair = named("sq01_diff", sq0 - sq1);
  const Value t = named("t", first_pair - named("sq23_sum", sq2 + sq3));
  return {named("c00", t + twice(sq1)), named("c11", t + twice(sq2)), named("c22", t + twice(sq3))};
}

std::array<Value, 3> diagonal_of_three_products(Value q0, Value q1, Value q2, Value q3,
                                                Ordering ordering) {
  const auto squares_apart = [](const char* name, Value a, Value b) {
    const Value sum = a + b;
    return named(name, sum * (a - b));
  };
  const Value d01 = squares_apart("d01", q0, q1);
  const Value d12 = squares_apart("d12", q1, q2);
  const Value d23 = squares_apart("d23", q2, q3);
  const Value c11 = named("c11", d01 + d23);
  const Value c00 = named("c00", c11 + twice(d12));
  if (ordering == Ordering::chained) return {c00, c11, named("c22", twice(d01) - c11)};
  return {c00, c11,
          named("c22", ordering == Ordering::one_polarity ? c11 - twice(d23) : d01 - d23)};
}

}  // namespace

Graph direct_graph(Input input, Ordering ordering, bool fewest_products) {
  Graph graph;
  const auto [q0, q1, q2, q3] = components(graph);
  const Value p01 = named("p01", twice_product(q0, q1));
  const Value p02 = named("p02", twice_product(q0, q2));
  const Value p03 = named("p03", twice_product(q0, q3));
  const Value p12 = named("p12", twice_product(q1, q2));
  const Value p13 = named("p13", twice_product(q1, q3));
  const Value p23 = named("p23", twice_product(q2, q3));
  const auto [c00, c11, c22] = input == Input::unit ? unit_diagonal(q1, q2, q3)
                               : fewest_products
                                   ? diagonal_of_three_products(q0, q1, q2, q3, ordering)
                                   : any_diagonal(q0, q1, q2, q3, ordering);
  const Value c10 = named("c10", p12 + p03);
  const Value c02 = named("c02", p13 + p02);
  const Value c21 = named("c21", p23 + p01);
  const auto difference = [&](Value a, Value b, Value their_sum) {
    // A block cannot subtract, and its product does not leave it.
    if (ordering == Ordering::chained) return twice(a) - their_sum;
    return ordering == Ordering::one_polarity ? their_sum - twice(b) : a - b;
  };
  const Value c01 = named("c01", difference(p12, p03, c10));
  const Value c20 = named("c20", difference(p13, p02, c02));
  const Value c12 = named("c12", difference(p23, p01, c21));
  set_entries({c00, c01, c02, c10, c11, c12, c20, c21, c22});
  return graph;
}

}  // namespace quatrot
