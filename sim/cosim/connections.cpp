#include "sim/cosim/connections.hpp"

#include <vector>

#include "sim/cosim/tokens.hpp"

namespace quatrot::cosim {
namespace {

struct Span {
  std::size_t first;
  std::size_t end;
};

/// Names, selects and concatenations have a width of their own, and may be on an output.
/// SystemVerilog's '0 and '1 have none.
bool is_expression(const Tokens& tokens, Span span) {
  const std::string_view first = tokens[span.first];
  if (span.first >= span.end || (first == "'" && span.first + 2 == span.end)) return false;
  if (first != "{" && !is_name(first)) return true;
  std::size_t at = tokens.after(span.first);
  while (tokens[at] == "[") at = tokens.after(at);
  return at < span.end;
}

/// Adds what is connected, by name or by place, in the list that the token `open` begins.
void add_connections(const Tokens& tokens, std::size_t open, std::vector<Span>& found) {
  const std::size_t close = tokens.after(open) - 1;
  for (std::size_t at = open + 1; at < close; ++at) {
    while (tokens[at] == "(" && tokens[at + 1] == "*") at = tokens.after(at);
    const std::size_t first = at;
    while (at < close && tokens[at] != ",") at = tokens.after(at);
    if (at > close) return;  // The brackets do not pair.
    found.push_back(tokens[first] == "." ? Span{first + 3, at - 1} : Span{first, at});
  }
}

std::vector<Span> connections_in(const Tokens& tokens) {
  std::vector<Span> found;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!tokens.is_module(at) || tokens[at - 1] == "module") continue;
    std::size_t name = tokens[at + 1] == "#" ? tokens.after(at + 2) : at + 1;
    while (is_name(tokens[name])) {
      const std::size_t open = tokens[name + 1] == "[" ? tokens.after(name + 1) : name + 1;
      if (tokens[open] != "(") break;
      add_connections(tokens, open, found);
      at = tokens.after(open);
      if (tokens[at] != ",") break;
      name = at + 1;
    }
  }
  return found;
}

}  // namespace

std::string with_sized_connections(std::string_view plain) {
  const Tokens tokens(plain);
  std::string text;
  std::size_t copied = 0;
  for (const Span span : connections_in(tokens)) {
    if (!is_expression(tokens, span)) continue;
    const std::size_t first = tokens.offset(span.first);
    const std::size_t end = tokens.offset(span.end);
    text.append(plain.substr(copied, first - copied)).append("{$bits(");
    text.append(plain.substr(first, end - first)).append("){1'b0}}");
    copied = end;
  }
  return text.append(plain.substr(copied));
}

}  // namespace quatrot::cosim
