// A parameter expression gives a width or a constant. It also has the value that it takes when no
// parameter is overridden. In a unit without parameters it is just that value.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "generator/ir/integer.hpp"

namespace quatrot {

class Expression {
 public:
  enum class Kind : std::uint8_t {
    parameter,
    named,    ///< Its parts are its definition and, unless it is an integer, its width.
    counter,  ///< A search counts with this.
    search,   ///< Its parts are the counter, its limit and the condition.
    choice,
    negate,
    times,
    over,
    modulo,
    plus,
    minus,
    shift_up,
    shift_down,
    less,
    greater,
    equal,
    either,
  };
  struct Node {
    Kind kind{};
    std::vector<Expression> parts{};
    std::string name{};
    std::string comment{};

    bool operator==(const Node&) const = default;
  };

  Expression(int value = 0) : value_(value) {}
  Expression(Integer value) : value_(std::move(value)) {}
  Expression(Integer value, Node node)
      : value_(std::move(value)), node_(std::make_shared<const Node>(std::move(node))) {}

  [[nodiscard]] const Integer& value() const { return value_; }
  [[nodiscard]] int count() const { return static_cast<int>(value_); }
  [[nodiscard]] bool is_fixed() const { return !node_; }
  [[nodiscard]] bool is(Kind kind) const { return node_ && node_->kind == kind; }
  [[nodiscard]] const Node& node() const { return *node_; }

  /// Tells whether the two are the same expression, and so equal under any parameters.
  bool operator==(const Expression& other) const;

 private:
  Integer value_;
  std::shared_ptr<const Node> node_;
};

Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator-(const Expression& a);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
Expression operator%(const Expression& a, const Expression& b);
Expression operator<<(const Expression& a, const Expression& places);
Expression operator>>(const Expression& a, const Expression& places);
Expression operator<(const Expression& a, const Expression& b);
Expression operator>(const Expression& a, const Expression& b);
Expression equals(const Expression& a, const Expression& b);
Expression either(const Expression& a, const Expression& b);
Expression pick(const Expression& condition, const Expression& then, const Expression& otherwise);
Expression larger(const Expression& a, const Expression& b);

Expression parameter(std::string name, const Expression& value);

/// Names a value as a local parameter, unless it is fixed. A width makes it a sized constant.
Expression local(std::string name, const Expression& value, std::string comment = "",
                 const Expression& width = 0);

/// Finds the largest number from 1 to `limit` for which the condition holds, or else 0.
Expression search(const std::string& counter, const Expression& limit,
                  const std::function<Expression(const Expression&)>& condition);

}  // namespace quatrot
