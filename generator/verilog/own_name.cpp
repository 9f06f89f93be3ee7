#include "generator/verilog/own_name.hpp"

#include <cctype>

namespace quatrot {
namespace {

// With ' and $, the digits of 2'b01 and the name of $signed are no words of their own.
bool is_in_word(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'' || c == '$';
}

bool is_hiding(std::string_view before, std::string_view after) {
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return !after.empty() && !is_in_word(after.front()) &&
         (line.empty() || !is_in_word(line.back())) && line != "module " &&
         line.find("//") == std::string_view::npos;
}

}  // namespace

std::string without_hiding(std::string_view modules, std::string_view top_name) {
  std::string text;
  std::size_t copied = 0;
  for (auto at = modules.find(top_name); at != std::string_view::npos;
       at = modules.find(top_name, at + 1)) {
    const std::size_t end = at + top_name.size();
    if (!is_hiding(modules.substr(0, at), modules.substr(end))) continue;
    text.append(modules.substr(copied, end - copied)).append("_");
    copied = end;
  }
  return text.append(modules.substr(copied));
}

}  // namespace quatrot
