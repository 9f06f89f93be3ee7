#include "generator/arch/architectures.hpp"
#include "generator/arch/common.hpp"

namespace quatrot {
namespace {

// Each phi meets lambda or a diagonal entry before it meets its partner. So every value is always
// added or always subtracted, and needs no second, inverted copy.
void build_any_squarer(Graph& graph) {
  const auto [q0, q1, q2, q3] = components(graph);
  const auto [phi0, phi1, phi2, phi3, phi4, phi5] = squares_of_sums(q0, q1, q2, q3);
  const auto [s0, s1, s2, s3] = squares(q0, q1, q2, q3);

  const Value first_pair = s0 - s1;
  const Value t = named("t", first_pair - (s2 + s3));
  const Value lambda = named("lambda", twice(s0) - t);
  const Value c00 = named("c00", t + twice(s1));
  const Value c11 = named("c11", t + twice(s2));
  const Value c22 = named("c22", t + twice(s3));
  const Value c10 = named("c10", phi0 + phi1 - lambda);
  const Value c21 = named("c21", phi2 + phi3 - lambda);
  const Value c02 = named("c02", phi4 + phi5 - lambda);
  const Value c01 = named("c01", phi0 + c22 - phi1);
  const Value c12 = named("c12", phi2 + c00 - phi3);
  const Value c20 = named("c20", phi4 + c11 - phi5);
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

Graph squarer_graph(Input input) {
  Graph graph;
  (input == Input::unit ? build_unit_squarer : build_any_squarer)(graph);
  return graph;
}

}  // namespace quatrot
