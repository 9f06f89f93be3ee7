#include "generator/arch/paper.hpp"

#include "generator/arch/common.hpp"

namespace quatrot {
namespace {

// Three of the paper's brackets are diagonal entries, and are not built a second time.
void build_any_paper(Graph& graph) {
  const auto [q0, q1, q2, q3] = components(graph);
  const auto [phi0, phi1, phi2, phi3, phi4, phi5] = squares_of_sums(q0, q1, q2, q3);
  const auto [sq0, sq1, sq2, sq3] = squares(q0, q1, q2, q3);
  const Value theta0 = named("theta0", sq1 + sq2);
  const Value theta1 = named("theta1", sq0 + sq3);
  const Value theta3 = named("theta3", sq1 - sq2);
  const Value theta4 = named("theta4", sq0 - sq3);
  const Value lambda = named("lambda", theta0 + theta1);

  const Value c00 = named("c00", theta3 + theta4);
  const Value c11 = named("c11", theta4 - theta3);
  const Value c22 = named("c22", theta1 - theta0);
  set_entries({c00, named("c01", phi0 - phi1 + c22), named("c02", phi4 + phi5 - lambda),
               named("c10", phi0 + phi1 - lambda), c11, named("c12", phi2 - phi3 + c00),
               named("c20", phi4 - phi5 + c11), named("c21", phi2 + phi3 - lambda), c22});
}

void build_unit_paper(Graph& graph) {
  const auto [q0, q1, q2, q3] = components(graph);
  const auto [phi0, phi1, phi2, phi3, phi4, phi5] = squares_of_sums(q0, q1, q2, q3);
  const auto [c00, c11, c22] = unit_diagonal(q1, q2, q3);
  set_entries({c00, named("c01", phi0 - phi1 + c22), named("c02", phi4 + phi5 - one),
               named("c10", phi0 + phi1 - one), c11, named("c12", phi2 - phi3 + c00),
               named("c20", phi4 - phi5 + c11), named("c21", phi2 + phi3 - one), c22});
}

}  // namespace

Graph paper_graph(Input input) {
  Graph graph;
  (input == Input::unit ? build_unit_paper : build_any_paper)(graph);
  return graph;
}

}  // namespace quatrot
