#include "sim/cosim/tokens.hpp"

#include <algorithm>
#include <cctype>

namespace quatrot::cosim {
namespace {

constexpr std::string_view blanks = " \t\r\n\f\v";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_word_letter(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
}

/// The length may reach past the end of `rest`.
std::size_t token_length(std::string_view rest) {
  if (rest.starts_with("//")) return rest.find('\n');
  if (rest.starts_with("/*")) return std::min(rest.find("*/", 2), rest.size()) + 2;
  if (rest[0] == '\\') return rest.find_first_of(blanks);
  std::size_t end = 1;
  if (rest[0] == '"') {
    while (end < rest.size() && rest[end] != '"') end += rest[end] == '\\' ? 2 : 1;
    return end + 1;
  }
  if (!is_word_letter(rest[0])) return 1;
  const auto goes_on = [&](char c) { return is_word_letter(c) || (c == '.' && is_digit(rest[0])); };
  while (end < rest.size() && goes_on(rest[end])) ++end;
  return end;
}

}  // namespace

Tokens::Tokens(std::string_view text) : text_(text) {
  for (std::size_t at = text.find_first_not_of(blanks); at < text.size();) {
    const std::string_view token = text.substr(at, token_length(text.substr(at)));
    if (!tokens_.empty() && tokens_.back() == "module") modules_.insert(token);
    tokens_.push_back(token);
    at = text.find_first_not_of(blanks, at + token.size());
  }
}

std::size_t Tokens::line(std::size_t at) const {
  return 1 + static_cast<std::size_t>(std::ranges::count(text_.substr(0, offset(at)), '\n'));
}

std::size_t Tokens::after(std::size_t at) const {
  int depth = 0;
  do {
    const std::string_view token = (*this)[at++];
    if (token == "(" || token == "[" || token == "{") ++depth;
    if (token == ")" || token == "]" || token == "}") --depth;
  } while (depth > 0 && at < size());
  return at;
}

bool Tokens::is_module(std::size_t at) const {
  const std::string_view before = (*this)[at - 2];
  const bool is_label = (*this)[at - 1] == ":" && (before == "begin" || before == "end");
  return !is_label && modules_.contains((*this)[at]);
}

bool is_name(std::string_view token) {
  return token.starts_with('\\') ||
         (!token.empty() && is_word_letter(token[0]) && !is_digit(token[0]));
}

}  // namespace quatrot::cosim
