#include "generator/verilog/expressions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

using Kind = Expression::Kind;

constexpr int tightest = 9;

struct Symbol {
  const char* text;
  int binding;
  int operand_binding = binding;  // It is higher where brackets help the reader.
};

const std::map<Kind, Symbol> symbols = {
    {Kind::times, {"*", 7}},          {Kind::over, {"/", 7}},    {Kind::modulo, {"%", 7}},
    {Kind::plus, {"+", 6}},           {Kind::minus, {"-", 6}},   {Kind::shift_up, {"<<", 5, 7}},
    {Kind::shift_down, {">>", 5, 7}}, {Kind::less, {"<", 4, 6}}, {Kind::greater, {">", 4, 6}},
    {Kind::equal, {"==", 3, 6}},      {Kind::either, {"||", 2}}};

bool depends_on_counter(const Expression& expression) {
  if (expression.is_fixed() || expression.is(Kind::search)) return false;
  return expression.is(Kind::counter) ||
         std::ranges::any_of(expression.node().parts, depends_on_counter);
}

void find_variables(const Expression& expression, std::vector<Expression>& found) {
  if (!depends_on_counter(expression) || std::ranges::count(found, expression) > 0) return;
  for (const Expression& part : expression.node().parts) find_variables(part, found);
  if (expression.is(Kind::named)) found.push_back(expression);
}

}  // namespace

std::string Expressions::term(const Expression& expression) { return text(expression, tightest); }

std::string Expressions::index(const Expression& expression) {
  return replaced(text(expression), " ", "");
}

std::string Expressions::range(const Extent& extent) {
  return fmt::format("[{}:{}]", index(extent.top - 1), index(extent.low));
}

std::string Expressions::text(const Expression& expression, int outer_binding) {
  if (expression.is_fixed()) return expression.value().str();
  const Expression::Node& node = expression.node();
  const auto& parts = node.parts;
  if (node.kind == Kind::named && !depends_on_counter(expression)) declare(node);
  if (!node.name.empty()) return node.name;

  std::string written;
  int binding = 1;
  if (node.kind == Kind::choice) {
    written = text(parts[0], 2) + " ? ";
    written += text(parts[1], 2) + " : ";
    written += text(parts[2], 1);
  } else if (node.kind == Kind::negate) {
    binding = tightest - 1;
    written = "-" + term(parts[0]);
  } else {
    const Symbol& symbol = symbols.at(node.kind);
    binding = symbol.binding;
    written = fmt::format("{} {} ", text(parts[0], symbol.operand_binding), symbol.text);
    written += text(parts[1], std::max(binding + 1, symbol.operand_binding));
  }
  return binding < outer_binding ? "(" + written + ")" : written;
}

std::string Expressions::search_call(const Expression::Node& node, const std::string& name) {
  const std::string& counter = node.parts[0].node().name;
  std::vector<Expression> variables;
  find_variables(node.parts[2], variables);
  std::string names = counter;
  std::string steps;
  for (const Expression& variable : variables) {
    names += ", " + variable.node().name;
    steps += statement_lines(
        fmt::format("{} = {};", variable.node().name, text(variable.node().parts[0])), 8);
  }
  steps +=
      statement_lines(fmt::format("if ({}) find_{} = {};", text(node.parts[2]), name, counter), 8);
  declarations_ += fmt::format(R"(
  function integer find_{0}(input integer limit);
    integer {1};
    begin
      find_{0} = 0;
      for ({2} = 1; {2} <= limit; {2} = {2} + 1) begin
{3}      end
    end
  endfunction

)",
                               name, names, counter, steps);
  return fmt::format("find_{}({})", name, text(node.parts[1]));
}

void Expressions::declare(const Expression::Node& node) {
  if (!declared_.insert(node.name).second) return;
  const Expression& value = node.parts[0];
  const std::string type = node.parts[1] == 0 ? "integer" : range({0, node.parts[1]});
  std::string line = statement_lines(
      fmt::format("localparam {} {} = {};", type, node.name,
                  value.is(Kind::search) ? search_call(value.node(), node.name) : text(value)));
  if (line.size() + node.comment.size() + 4 > margin) {
    line = comment_lines(node.comment.empty() ? "" : node.comment + ".") + line;
  } else if (!node.comment.empty()) {
    line.insert(line.size() - 1, "  // " + node.comment);
  }
  declarations_ += line;
}

}  // namespace quatrot
