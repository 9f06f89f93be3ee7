#include "generator/ir/expression.hpp"

namespace quatrot {
namespace {

using Operator = Expression::Kind;

Expression combined(Operator kind, Integer value, const Expression& a, const Expression& b) {
  if (a.is_fixed() && b.is_fixed()) return value;
  return {std::move(value), {kind, {a, b}}};
}

// Splits off a constant term, so that N - 1 - 1 can become N - 2.
std::pair<Expression, Integer> with_offset(const Expression& a) {
  if (a.is_fixed()) return {0, a.value()};
  if ((!a.is(Operator::plus) && !a.is(Operator::minus)) || !a.node().parts[1].is_fixed()) {
    return {a, 0};
  }
  return {a.node().parts[0], a.value() - a.node().parts[0].value()};
}

}  // namespace

bool Expression::operator==(const Expression& other) const {
  if (node_ == other.node_ || !node_ || !other.node_) {
    return node_ == other.node_ && value_ == other.value_;
  }
  return *node_ == *other.node_;
}

Expression operator+(const Expression& a, const Expression& b) {
  if (a == 0) return b;
  if (b.is(Operator::negate)) return a - b.node().parts[0];
  if (a.is_fixed() || !b.is_fixed()) return combined(Operator::plus, a.value() + b.value(), a, b);
  const auto [rest, old_offset] = with_offset(a);
  const Integer offset = old_offset + b.value();
  if (offset == 0) return rest;
  return combined(offset > 0 ? Operator::plus : Operator::minus, a.value() + b.value(), rest,
                  abs(offset));
}

Expression operator-(const Expression& a, const Expression& b) {
  if (b.is_fixed()) return a + -b;
  const Integer value = a.value() - b.value();
  if (with_offset(a).first == with_offset(b).first) return value;
  if (a.is(Operator::plus) && a.node().parts[0] == b) return a.node().parts[1];
  return combined(Operator::minus, value, a, b);
}

Expression operator-(const Expression& a) {
  return a.is_fixed() ? Expression(-a.value()) : Expression(-a.value(), {Operator::negate, {a}});
}

Expression operator*(const Expression& a, const Expression& b) {
  if (a == 1 || a == 0) return a == 1 ? b : 0;
  if (a.is_fixed() && a.value() < 0) return -(-a * b);
  return combined(Operator::times, a.value() * b.value(), a, b);
}

Expression operator/(const Expression& a, const Expression& b) {
  return combined(Operator::over, a.value() / b.value(), a, b);
}

Expression operator%(const Expression& a, const Expression& b) {
  return combined(Operator::modulo, a.value() % b.value(), a, b);
}

// Places are negative only in the branch of a choice that is not taken.
Expression operator<<(const Expression& a, const Expression& places) {
  if (places == 0) return a;
  return combined(Operator::shift_up, a.value() * power_of_two(std::max(0, places.count())), a,
                  places);
}

Expression operator>>(const Expression& a, const Expression& places) {
  if (places == 0) return a;
  return combined(Operator::shift_down, a.value() / power_of_two(places.count()), a, places);
}

Expression operator<(const Expression& a, const Expression& b) {
  return combined(Operator::less, a.value() < b.value() ? 1 : 0, a, b);
}

Expression operator>(const Expression& a, const Expression& b) {
  return combined(Operator::greater, a.value() > b.value() ? 1 : 0, a, b);
}

Expression equals(const Expression& a, const Expression& b) {
  return combined(Operator::equal, a.value() == b.value() ? 1 : 0, a, b);
}

Expression either(const Expression& a, const Expression& b) {
  return combined(Operator::either, a.value() != 0 || b.value() != 0 ? 1 : 0, a, b);
}

Expression pick(const Expression& condition, const Expression& then, const Expression& otherwise) {
  const Expression& taken = condition.value() != 0 ? then : otherwise;
  if (condition.is_fixed()) return taken;
  return {taken.value(), {Operator::choice, {condition, then, otherwise}}};
}

Expression larger(const Expression& a, const Expression& b) { return pick(a > b, a, b); }

Expression parameter(std::string name, const Expression& value) {
  return {value.value(), {Operator::parameter, {}, std::move(name)}};
}

Expression local(std::string name, const Expression& value, std::string comment,
                 const Expression& width) {
  if (value.is_fixed()) return value;
  return {value.value(), {Operator::named, {value, width}, std::move(name), std::move(comment)}};
}

Expression search(const std::string& counter, const Expression& limit,
                  const std::function<Expression(const Expression&)>& condition) {
  int found = std::max(0, limit.count());
  while (found > 0 && condition(found).value() == 0) --found;
  if (limit.is_fixed()) return found;
  const Expression variable(found, {Operator::counter, {}, counter});
  return {found, {Operator::search, {variable, limit, condition(variable)}}};
}

}  // namespace quatrot
