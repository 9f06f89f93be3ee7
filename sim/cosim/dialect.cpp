#include "sim/cosim/dialect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <optional>

#include "sim/cosim/tokens.hpp"

namespace quatrot::cosim {
namespace {

/// Returns what is wrong with a comment, if anything is.
std::string_view comment_objection(std::string_view comment) {
  std::string lower(comment);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const char* directive : {"translate_off", "translate off", "synthesis_off", "full_case",
                                "parallel_case", "black_box", "read_comments_as_hdl"}) {
    if (lower.find(directive) != std::string::npos) return directive;
  }
  if (comment.starts_with("/*")) {
    return comment.substr(2).ends_with("*/") ? "" : "a comment without an end";
  }
  // Some tools continue such a comment on the next line, and some end it at a lone return.
  const std::size_t line_end = std::min(comment.find('\r'), comment.size());
  if (comment[line_end - 1] == '\\') return "a comment that ends in a backslash";
  return line_end + 1 < comment.size() ? "a carriage return inside a comment" : "";
}

std::string without_comments(std::string_view text) {
  std::string plain(text);
  const Tokens tokens(text);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view token = tokens[at];
    if (token.find('\0') != std::string_view::npos)
      refuse_line(tokens.line(at), {"a null byte", "save the file as ASCII or UTF-8"});
    if (!is_comment(token)) continue;
    if (const auto what = comment_objection(token); !what.empty()) {
      refuse_line(tokens.line(at), {std::string(what), "mend or remove the comment"});
    }
    std::ranges::transform(token, &plain[tokens.offset(at)],
                           [](char c) { return c == '\n' ? c : ' '; });
  }
  return plain;
}

bool opens_parameters(const Tokens& tokens, std::size_t at) {
  return tokens[at + 1] == "(" && (tokens.is_module(at - 1) || tokens[at + 2] == ".");
}

/// Returns what is wrong with the construct that begins at this token, inside `module`.
std::optional<Objection> objection(const Tokens& tokens, std::size_t at, std::string_view module) {
  const std::string_view token = tokens[at];
  const std::string_view next = tokens[at + 1];
  if (token == "`" && !is_among(next, {"default_nettype", "timescale", "resetall"})) {
    return {
        {fmt::format("the directive `{}", next), "preprocess the file, as with verilator -E -P"}};
  }
  if (token == "@" && !is_among(tokens[at + (next == "(" ? 2 : 1)], {"*", "posedge", "negedge"})) {
    return {{"a sensitivity list", "write @*"}};
  }
  if (token == "#" && !opens_parameters(tokens, at)) return {{"a delay", "remove it"}};
  if (token == "." && (is_name(tokens[at - 1]) || tokens[at - 1] == "]")) {
    return {
        {fmt::format("a dotted name for {}", next), "pass the signal through a port or a wire"}};
  }
  if (is_among(token, {"force", "release", "deassign", "specify", "defparam", "wand", "wor"})) {
    return {{fmt::format("the keyword {}", token),
             "give each signal one plain driver, and set parameters in the instance"}};
  }
  if (is_among(token, {"full_case", "parallel_case"})) {
    return {{std::string(token), "remove it, and give the case a default"}};
  }
  if (token == module && tokens[at - 1] != "module" && tokens.is_module(at) &&
      (next == "#" || (is_name(next) && is_among(tokens[at + 2], {"(", "["})))) {
    return {{"a module that instantiates itself", "remove the instance, or use a generate loop"}};
  }
  return std::nullopt;
}

}  // namespace

void refuse_line(std::size_t line, const Objection& objection) {
  throw RefusedText(fmt::format("line {} has {}, which tools may read in different ways; {}", line,
                                objection.what, objection.remedy));
}

std::string plain_verilog(std::string_view text) {
  std::string plain = without_comments(text);
  const Tokens tokens(plain);
  std::string_view module;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens[at - 1] == "module") module = tokens[at];
    if (const auto found = objection(tokens, at, module)) refuse_line(tokens.line(at), *found);
  }
  return plain;
}

std::string for_verilator(std::string_view text) {
  std::string renamed(text);
  const Tokens tokens(text);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view name = tokens[at];
    // A unit's rules name modules that are missing on purpose.
    const bool is_missing = is_name(name) && name.find("_needs_") != std::string_view::npos;
    if (!is_missing && !tokens.is_module(at) && tokens.size() > 1) continue;
    if (name == "TOP") renamed[tokens.offset(at) + 1] = '0';
    for (std::size_t i = 1; i < name.size(); ++i) {
      if (name[i - 1] == '_' && name[i] == '_') renamed[tokens.offset(at) + i] = '0';
    }
  }
  return renamed;
}

}  // namespace quatrot::cosim
