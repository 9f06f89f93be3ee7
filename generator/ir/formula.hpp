// A width or a constant. In a unit that has parameters it is an expression in them, and has a value
// as well: the one that it takes when no parameter is overridden. Otherwise it is just the value.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "generator/ir/integer.hpp"

namespace quatrot {

class Formula {
 public:
  enum class Kind : std::uint8_t {
    parameter,
    named,    ///< Its parts are its definition and, unless it is an integer, its width.
    counter,  ///< Of a search.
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
    std::vector<Formula> parts{};
    std::string name{};
    std::string meaning{};

    bool operator==(const Node&) const = default;
  };

  Formula(int value = 0) : value_(value) {}
  Formula(Integer value) : value_(std::move(value)) {}
  Formula(Integer value, Node node)
      : value_(std::move(value)), node_(std::make_shared<const Node>(std::move(node))) {}

  [[nodiscard]] const Integer& value() const { return value_; }
  [[nodiscard]] int count() const { return static_cast<int>(value_); }
  [[nodiscard]] bool is_fixed() const { return !node_; }
  [[nodiscard]] bool is(Kind kind) const { return node_ && node_->kind == kind; }
  [[nodiscard]] const Node& node() const { return *node_; }

  /// Whether the two are the same expression, and so equal under any parameters.
  bool operator==(const Formula& other) const;

 private:
  Integer value_;
  std::shared_ptr<const Node> node_;
};

Formula operator+(const Formula& a, const Formula& b);
Formula operator-(const Formula& a, const Formula& b);
Formula operator-(const Formula& a);
Formula operator*(const Formula& a, const Formula& b);
Formula operator/(const Formula& a, const Formula& b);
Formula operator%(const Formula& a, const Formula& b);
Formula operator<<(const Formula& a, const Formula& places);
Formula operator>>(const Formula& a, const Formula& places);
Formula operator<(const Formula& a, const Formula& b);
Formula operator>(const Formula& a, const Formula& b);
Formula equals(const Formula& a, const Formula& b);
Formula either(const Formula& a, const Formula& b);
Formula pick(const Formula& condition, const Formula& then, const Formula& otherwise);
Formula larger(const Formula& a, const Formula& b);

/// A parameter that stands for `value`.
Formula parameter(std::string name, const Formula& value);

/// A local parameter, unless the value is fixed. With a width, it is a constant of that many bits.
Formula local(std::string name, const Formula& value, std::string meaning = "",
              const Formula& width = 0);

/// The largest number from 1 to `limit` for which the condition holds, or else 0.
Formula search(const std::string& counter, const Formula& limit,
               const std::function<Formula(const Formula&)>& condition);

}  // namespace quatrot
