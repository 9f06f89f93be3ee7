#include "generator/arch/architectures.hpp"
#include "generator/arch/common.hpp"

namespace quatrot {
namespace {

std::array<Value, 3> any_diagonal(Value q0, Value q1, Value q2, Value q3) {
  const auto [s0, s1, s2, s3] = squares(q0, q1, q2, q3);
  const Value first_pair = s0 - s1;
  const Value t = named("t", first_pair - (s2 + s3));
  return {named("c00", t + twice(s1)), named("c11", t + twice(s2)), named("c22", t + twice(s3))};
}

}  // namespace

Graph direct_graph(Input input) {
  Graph graph;
  const auto [q0, q1, q2, q3] = components(graph);
  const Value p01 = named("p01", twice_product(q0, q1));
  const Value p02 = named("p02", twice_product(q0, q2));
  const Value p03 = named("p03", twice_product(q0, q3));
  const Value p12 = named("p12", twice_product(q1, q2));
  const Value p13 = named("p13", twice_product(q1, q3));
  const Value p23 = named("p23", twice_product(q2, q3));
  const auto [c00, c11, c22] =
      input == Input::unit ? unit_diagonal(q1, q2, q3) : any_diagonal(q0, q1, q2, q3);
  set_entries({c00, named("c01", p12 - p03), named("c02", p13 + p02),  //
               named("c10", p12 + p03), c11, named("c12", p23 - p01),  //
               named("c20", p13 - p02), named("c21", p23 + p01), c22});
  return graph;
}

}  // namespace quatrot
