// These cases expand the architectures as polynomials, so that an identity holds for every input.
#include <map>

#include "generator/arch/architectures.hpp"
#include "generator/arch/common.hpp"
#include "generator/graph/graph.hpp"
#include "generator/graph/linear.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot {
namespace {

struct Polynomial {
  std::map<std::array<int, 4>, int> terms;  // The key has the powers of q0 to q3. No term is 0.

  bool operator==(const Polynomial&) const = default;

  void add(const std::array<int, 4>& powers, int coefficient) {
    if ((terms[powers] += coefficient) == 0) terms.erase(powers);
  }
  friend Polynomial operator+(Polynomial a, const Polynomial& b) {
    for (const auto& [powers, coefficient] : b.terms) a.add(powers, coefficient);
    return a;
  }
  friend Polynomial operator-(Polynomial a, const Polynomial& b) {
    for (const auto& [powers, coefficient] : b.terms) a.add(powers, -coefficient);
    return a;
  }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial product;
    for (const auto& [p, x] : a.terms) {
      for (const auto& [r, y] : b.terms) {
        product.add({p[0] + r[0], p[1] + r[1], p[2] + r[2], p[3] + r[3]}, x * y);
      }
    }
    return product;
  }
};

using Matrix = std::array<Polynomial, 9>;

Polynomial constant(int value) { return {{{{0, 0, 0, 0}, value}}}; }

std::array<Polynomial, 4> variables() {
  std::array<Polynomial, 4> q;
  for (std::size_t i = 0; i < q.size(); ++i) {
    std::array<int, 4> powers{};
    powers[i] = 1;
    q[i].add(powers, 1);
  }
  return q;
}

Matrix equation_one() {
  const auto [w, x, y, z] = variables();
  const Polynomial two = constant(2);
  // clang-format off
  return {w*w + x*x - y*y - z*z, two * (x*y - w*z),     two * (x*z + w*y),
          two * (x*y + w*z),     w*w - x*x + y*y - z*z, two * (y*z - w*x),
          two * (x*z - w*y),     two * (y*z + w*x),     w*w - x*x - y*y + z*z};
  // clang-format on
}

Matrix expand(const Graph& graph, const std::array<Polynomial, 4>& q = variables()) {
  std::map<int, Polynomial> values;
  for (int id = 0; id < graph.size(); ++id) {
    const Node& node = graph.node(id);
    const Polynomial a = values[node.left];
    const Polynomial b = values[node.right];
    const std::map<Op, Polynomial> results = {{Op::add, a + b},
                                              {Op::subtract, a - b},
                                              {Op::square, a * a},
                                              {Op::product, a * b},
                                              {Op::twice_product, constant(2) * a * b},
                                              {Op::twice, a + a},
                                              {Op::minus_one, a - constant(1)},
                                              {Op::one_minus, constant(1) - a}};
    values[id] = node.op == Op::input ? q.at(static_cast<std::size_t>(id)) : results.at(node.op);
  }
  Matrix matrix;
  for (std::size_t i = 0; i < matrix.size(); ++i) matrix[i] = values[graph.outputs[i].node];
  return matrix;
}

Graph printed_equations() {
  Graph graph;
  const auto [q0, q1, q2, q3] = components(graph);
  const auto [phi0, phi1, phi2, phi3, phi4, phi5] = squares_of_sums(q0, q1, q2, q3);
  const auto [sq0, sq1, sq2, sq3] = squares(q0, q1, q2, q3);
  const std::array theta = {sq1 + sq2, sq0 + sq3, sq0 + sq2, sq0 - sq2, sq0 - sq3};
  const Value lambda = theta[0] + theta[1];
  set_entries({theta[3] + theta[4], (phi0 - phi1) - (theta[0] - theta[1]), (phi2 + phi3) - lambda,
               (phi0 + phi1) - lambda, theta[4] - theta[3], (phi1 - phi5) + (theta[2] - theta[1]),
               (phi4 + phi5) - lambda, (phi2 - phi3) + (theta[3] - theta[4]), theta[1] - theta[0]});
  return graph;
}

constexpr std::array every_arch = {Arch::squarer, Arch::paper, Arch::direct, Arch::plain};

TEST_CASE(
    "every architecture is equation (1), in either order of its sums, and on nine DSP blocks") {
  for (const Arch arch : every_arch) {
    for (const bool one_polarity : {false, true}) {
      for (const bool fewest_products : {false, true})
        CHECK(expand(graph_of(arch, Input::any, one_polarity, fewest_products)) == equation_one());
    }
  }
}

TEST_CASE("taking the length for 1 moves an entry by exactly |q|^2 - 1") {
  Polynomial excess = constant(-1);
  for (const Polynomial& q : variables()) excess = excess + q * q;
  const std::array<int, 9> with_squarers = {-1, -1, 1, 1, -1, -1, -1, 1, -1};
  const std::array<int, 9> with_multipliers = {-1, 0, 0, 0, -1, 0, 0, 0, -1};
  for (const Arch arch : every_arch) {
    const bool multiplies = arch == Arch::direct || arch == Arch::plain;
    const Matrix matrix = expand(graph_of(arch, Input::unit, true));
    CHECK(matrix == expand(graph_of(arch, Input::unit)));
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      const int times = multiplies ? with_multipliers[i] : with_squarers[i];
      CHECK(matrix[i] == equation_one()[i] + constant(times) * excess);
    }
  }
}

TEST_CASE("the paper's printed equations are wrong in six entries") {
  const Matrix printed = expand(printed_equations());
  const std::array<bool, 9> is_right = {false, true, false, true, false, false, false, false, true};
  for (std::size_t i = 0; i < printed.size(); ++i)
    CHECK((printed[i] == equation_one()[i]) == is_right[i]);

  const std::array q = {constant(2), constant(3), constant(5), constant(7)};
  const std::array<int, 9> wrong = {-66, 2, 82, 58, -24, 8, 62, 143, 19};
  const std::array<int, 9> right = {-61, 2, 62, 58, -29, 58, 22, 82, 19};
  for (std::size_t i = 0; i < printed.size(); ++i) {
    CHECK(expand(printed_equations(), q)[i] == constant(wrong[i]));
    CHECK(expand(paper_graph(Input::any), q)[i] == constant(right[i]));
  }
}

TEST_CASE("operation counts") {
  const auto counts_of = [](Arch arch, Input input) {
    const OperationCounts counts = count_operations(graph_of(arch, input));
    return std::array{counts.squarers, counts.multipliers, counts.additions};
  };
  CHECK(counts_of(Arch::squarer, Input::any) == std::array{10, 0, 25});
  CHECK(counts_of(Arch::paper, Input::any) == std::array{10, 0, 26});
  CHECK(counts_of(Arch::direct, Input::any) == std::array{4, 6, 12});
  CHECK(count_operations(graph_of(Arch::direct, Input::any, false, true)).multipliers == 9);
  CHECK(counts_of(Arch::plain, Input::any) == std::array{4, 6, 13});
  CHECK(counts_of(Arch::squarer, Input::unit) == std::array{9, 0, 18});
  CHECK(counts_of(Arch::paper, Input::unit) == std::array{9, 0, 18});
  CHECK(counts_of(Arch::direct, Input::unit) == std::array{3, 6, 9});
}

TEST_CASE("leaf biases add the wanted constant to each entry") {
  const std::vector<int> wanted = {8, -16, 24, 0, 40, 800, -8, 16, 64};
  for (const Arch arch : every_arch) {
    for (const Input input : {Input::any, Input::unit}) {
      const Graph graph = graph_of(arch, input);
      const auto biases = leaf_biases(graph, wanted);
      const auto forms = linear_forms(graph);
      for (std::size_t i = 0; i < wanted.size(); ++i) {
        int total = 0;
        for (const auto& [leaf, count] :
             forms[static_cast<std::size_t>(graph.outputs[i].node)].leaves) {
          total += count * biases.at(leaf);
        }
        CHECK(total == wanted[i]);
      }
    }
  }
}

TEST_CASE("a constant that the leaves cannot share in whole numbers is an error") {
  CHECK_THROWS_AS(leaf_biases(paper_graph(Input::unit), {1, 1, 1, 1, 1, 1, 1, 1, 1}),
                  std::logic_error);
}

}  // namespace
}  // namespace quatrot
