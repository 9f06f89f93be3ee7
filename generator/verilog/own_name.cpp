#include "generator/verilog/own_name.hpp"

#include <algorithm>
#include <cctype>

namespace quatrot {
namespace {

// With ' and $, the digits of 2'b01 and the name of $signed are no words of their own.
bool is_in_word(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'' || c == '$';
}

std::size_t token_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  const auto word = std::find_if_not(text.begin(), text.end(), is_in_word) - text.begin();
  return std::max<std::size_t>(1, static_cast<std::size_t>(word));
}

}  // namespace

std::string without_hiding(std::string_view modules, std::string_view top_name) {
  std::string text;
  while (!modules.empty()) {
    const std::string_view token = modules.substr(0, token_length(modules));
    const bool hides = token == top_name && !text.ends_with("module ");
    text.append(token).append(hides ? "_" : "");
    modules.remove_prefix(token.size());
  }
  return text;
}

}  // namespace quatrot
