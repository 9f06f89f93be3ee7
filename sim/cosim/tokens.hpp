// Just enough of Verilog's syntax to find things in a file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <string_view>
#include <vector>

namespace quatrot::cosim {

/// Tokens are names, numbers, strings, comments and single marks. The text must outlive them.
class Tokens {
 public:
  explicit Tokens(std::string_view text);

  [[nodiscard]] std::size_t size() const { return tokens_.size(); }
  /// A token is empty outside the text, so `at - 1` and `at + 1` need no check.
  [[nodiscard]] std::string_view operator[](std::size_t at) const {
    return at < size() ? tokens_[at] : std::string_view();
  }
  [[nodiscard]] std::size_t offset(std::size_t at) const {
    return static_cast<std::size_t>(tokens_.at(at).data() - text_.data());
  }
  [[nodiscard]] std::size_t line(std::size_t at) const;

  /// Returns the next token, or the one after the closing bracket if this one opens a bracket.
  [[nodiscard]] std::size_t after(std::size_t at) const;
  /// Whether this token names one of the text's modules, and is not the label of a block.
  [[nodiscard]] bool is_module(std::size_t at) const;

 private:
  std::string_view text_;
  std::vector<std::string_view> tokens_;
  std::set<std::string_view> modules_;
};

inline bool is_comment(std::string_view token) {
  return token.starts_with("//") || token.starts_with("/*");
}

inline bool is_among(std::string_view token, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, token) != words.end();
}

/// Keywords count as names too.
bool is_name(std::string_view token);

}  // namespace quatrot::cosim
