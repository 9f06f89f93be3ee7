#include "measure/gates/logic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "quatrot/error.hpp"

namespace quatrot::measure {
namespace {

constexpr std::size_t max_function_length = 4096;  // It bounds the recursion.

template <class Operation>
TruthTable combined(TruthTable left, const TruthTable& right, Operation operation) {
  std::transform(left.begin(), left.end(), right.begin(), left.begin(), operation);
  return left;
}

TruthTable inverted(TruthTable table) {
  for (auto& value : table) value ^= 1;
  return table;
}

// Liberty binds inversion first, then XOR, then AND (also written as a space), then OR.
class FunctionParser {
 public:
  FunctionParser(std::string_view text, const std::map<std::string, TruthTable>& names)
      : text_(text), names_(names) {}

  TruthTable whole() {
    if (text_.size() > max_function_length) fail();
    TruthTable table = any_of();
    if (peek() != '\0') fail();
    return table;
  }

 private:
  [[noreturn]] void fail() const {
    throw Error(fmt::format("cannot evaluate the cell function \"{:.80}\"", text_));
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n\\", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool take(std::string_view marks) {
    const bool found = marks.find(peek()) != std::string_view::npos;
    at_ += found ? 1 : 0;
    return found;
  }

  TruthTable any_of() {
    TruthTable table = all_of();
    while (take("+|")) table = combined(table, all_of(), std::bit_or{});
    return table;
  }

  TruthTable all_of() {
    TruthTable table = odd_of();
    while (take("*&") || (peek() != '\0' && peek() != '+' && peek() != '|' && peek() != ')')) {
      table = combined(table, odd_of(), std::bit_and{});
    }
    return table;
  }

  TruthTable odd_of() {
    TruthTable table = factor();
    while (take("^")) table = combined(table, factor(), std::bit_xor{});
    return table;
  }

  TruthTable factor() {
    if (take("!")) return inverted(factor());
    const bool bracketed = take("(");
    TruthTable table = bracketed ? any_of() : name();
    if (bracketed && !take(")")) fail();
    while (take("'")) table = inverted(table);
    return table;
  }

  TruthTable name() {
    const std::size_t end = std::min(text_.find_first_of(" \t\r\n\\()!'^*&+|", at_), text_.size());
    const std::string word(text_.substr(at_, end - at_));
    at_ = end;
    if (word == "0" || word == "1") return TruthTable(names_.begin()->second.size(), word[0] - '0');
    if (!names_.contains(word)) fail();
    return names_.at(word);
  }

  std::string_view text_;
  const std::map<std::string, TruthTable>& names_;
  std::size_t at_ = 0;
};

}  // namespace

TruthTable truth_of_variable(std::size_t index, std::size_t count) {
  TruthTable table(std::size_t{1} << count);
  for (std::size_t row = 0; row < table.size(); ++row) table[row] = (row >> index) & 1;
  return table;
}

TruthTable truth_of(std::string_view function, const std::map<std::string, TruthTable>& names) {
  return FunctionParser(function, names).whole();
}

}  // namespace quatrot::measure
