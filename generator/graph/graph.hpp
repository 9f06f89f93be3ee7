// A graph says what an architecture computes, apart from widths, timing and Verilog.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace quatrot {

enum class Op : std::uint8_t {
  input,   ///< The inputs are the first nodes.
  addend,  ///< An input in the LSBs of the outputs, which joins the sums behind the products.
  add,
  subtract,
  square,
  product,
  twice_product,
  twice,
  minus_one,  ///< x - 1
  one_minus,  ///< 1 - x
};

struct Node {
  Op op{};
  int left = -1;
  int right = -1;
  std::string name;
  bool quadratic = false;  ///< It comes out of the squarers, not into them.

  /// The leaves are the squares and products. Every entry is a signed sum of them.
  [[nodiscard]] bool is_leaf() const { return op == Op::square || is_product(); }
  [[nodiscard]] bool is_product() const { return op == Op::product || op == Op::twice_product; }
  [[nodiscard]] bool is_sum() const { return op == Op::add || op == Op::subtract; }
};

struct Graph {
  struct Output {
    std::string name;  ///< The word has this name once it is rounded.
    int node = 0;
  };

  std::vector<Node> nodes{};  ///< Each comes after its operands.
  std::vector<Output> outputs{};
  std::string sums_heading = "c00 to c22 are the entries of the matrix before rounding.";

  [[nodiscard]] const Node& node(int id) const { return nodes.at(id); }
  [[nodiscard]] bool is_doubled(int id) const { return node(id).op == Op::twice; }
  /// Returns the node that holds the value, apart from a doubling.
  [[nodiscard]] int holder(int id) const { return is_doubled(id) ? node(id).left : id; }
  [[nodiscard]] int size() const { return static_cast<int>(nodes.size()); }
};

struct OperationCounts {
  int squarers = 0;
  int multipliers = 0;
  int additions = 0;  ///< Subtractions count too. Doubling and the constant 1 need no adder.
};

/// Returns a node's equation for a comment, such as "c00 = t + 2 sq1".
std::string equation_of(const Graph& graph, int id);

OperationCounts count_operations(const Graph& graph);

}  // namespace quatrot
