#include "generator/arch/squarer.hpp"

#include "generator/arch/common.hpp"

namespace quatrot {
namespace {

void build_any_squarer(Graph& graph, Ordering ordering) {
  const auto [q0, q1, q2, q3] = components(graph);
  const auto [phi0, phi1, phi2, phi3, phi4, phi5] = squares_of_sums(q0, q1, q2, q3);
  const auto [sq0, sq1, sq2, sq3] = squares(q0, q1, q2, q3);

  const Value first_pair = named("sq01_diff", sq0 - sq1);
  const Value t = named("t", first_pair - named("sq23_sum", sq2 + sq3));
  const Value lambda = named("lambda", twice(sq0) - t);
  const Value c00 = named("c00", t + twice(sq1));
  const Value c11 = named("c11", t + twice(sq2));
  const Value c22 = named("c22", t + twice(sq3));
  const Value c10 = named("c10", phi0 + phi1 - lambda);
  const Value c21 = named("c21", phi2 + phi3 - lambda);
  const Value c02 = named("c02", phi4 + phi5 - lambda);
  const auto difference_plus = [&](Value a, Value b, Value diagonal) {
    return ordering == Ordering::one_polarity ? a + diagonal - b : a - b + diagonal;
  };
  const Value c01 = named("c01", difference_plus(phi0, phi1, c22));
  const Value c12 = named("c12", difference_plus(phi2, phi3, c00));
  const Value c20 = named("c20", difference_plus(phi4, phi5, c11));
  set_entries({c00, c01, c02, c10, c11, c12, c20, c21, c22});
}

// (a+b)^2 + (a-b)^2 = 2(a^2 + b^2), so psi takes the place of the squares of the components, and
// every entry is one addition of two squares.
void build_unit_squarer(Graph& graph) {
  const auto [q0, q1, q2, q3] = components(graph);
  const auto [phi0, phi1, phi2, phi3, phi4, phi5] = squares_of_sums(q0, q1, q2, q3);
  const Value psi0 = named("psi0", square(q1 - q2));
  const Value psi2 = named("psi2", square(q2 - q3));
  const Value psi4 = named("psi4", square(q1 - q3));

  const Value c00 = named("c00", one - (phi2 + psi2));
  const Value c11 = named("c11", one - (phi4 + psi4));
  const Value c22 = named("c22", one - (phi0 + psi0));
  const Value c10 = named("c10", phi0 + phi1 - one);
  const Value c21 = named("c21", phi2 + phi3 - one);
  const Value c02 = named("c02", phi4 + phi5 - one);
  const Value c01 = named("c01", one - (psi0 + phi1));
  const Value c12 = named("c12", one - (psi2 + phi3));
  const Value c20 = named("c20", one - (psi4 + phi5));
  set_entries({c00, c01, c02, c10, c11, c12, c20, c21, c22});
}

}  // namespace

Graph squarer_graph(Input input, Ordering ordering) {
  Graph graph;
  if (input == Input::unit) {
    build_unit_squarer(graph);
  } else {
    build_any_squarer(graph, ordering);
  }
  return graph;
}

}  // namespace quatrot
