// These operators let an architecture be written as its equations.
#pragma once

#include <string>

#include "generator/graph/graph.hpp"

namespace quatrot {

struct Value {
  Graph* graph = nullptr;
  int id = 0;
};

struct One {};
inline constexpr One one;

Value operator+(Value a, Value b);
Value operator-(Value a, Value b);
Value operator-(Value a, One /*unused*/);
Value operator-(One /*unused*/, Value a);
Value square(Value a);
Value twice(Value a);
Value operator*(Value a, Value b);
Value twice_product(Value a, Value b);

/// Gives a value the name that its wire will have. The others are named after their operands.
Value named(std::string name, Value value);

/// A graph gets all its inputs before any other node.
Value graph_input(Graph& graph, std::string name);
Value graph_addend(Graph& graph, std::string name);

void graph_output(std::string name, Value value);

}  // namespace quatrot
