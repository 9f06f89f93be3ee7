#include "sim/proof/dialect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <initializer_list>

#include "sim/proof/unproved.hpp"

namespace quatrot::proof {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool is_word_letter(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
}

/// Splits text into words and single marks. The empty token ends it.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  std::string_view next() {
    start_ = std::min(text_.find_first_not_of(" \t\r\n\f\v", end_), text_.size());
    for (end_ = start_; end_ < text_.size() && is_word_letter(text_[end_]);) ++end_;
    if (end_ == start_ && end_ < text_.size()) ++end_;
    return text_.substr(start_, end_ - start_);
  }

  [[nodiscard]] std::string_view peek() const { return Tokens(*this).next(); }
  [[nodiscard]] std::size_t position() const { return start_; }

 private:
  std::string_view text_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
};

[[noreturn]] void refuse_text(std::string_view text, std::size_t at, std::string_view what) {
  throw Unproved(fmt::format("line {} has {}, which tools may read in different ways",
                             1 + std::count(text.begin(), text.begin() + at, '\n'), what));
}

void check_comment(std::string_view text, std::size_t start, std::size_t end) {
  const std::string_view body = text.substr(start, end - start);
  std::string comment(body);
  for (char& c : comment) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const char* directive : {"translate_off", "translate off", "synthesis_off", "full_case",
                                "parallel_case", "black_box", "read_comments_as_hdl"}) {
    if (comment.find(directive) != nowhere) refuse_text(text, start, directive);
  }
  if (!body.starts_with("//")) return;
  // Some tools continue such a comment on the next line, and some end it at a lone return.
  const std::size_t line_end = std::min(body.find('\r'), body.size());
  if (body[line_end - 1] == '\\') refuse_text(text, start, "a comment that ends in a backslash");
  if (line_end + 1 < body.size()) refuse_text(text, start, "a carriage return inside a comment");
}

std::size_t end_of_string(std::string_view text, std::size_t start) {
  std::size_t at = start + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return std::min(at + 1, text.size());
}

std::string without_comments(std::string_view text) {
  std::string plain(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view pair = text.substr(at, 2);
    if (pair != "//" && pair != "/*") {
      at = text[at] == '"' ? end_of_string(text, at) : at + 1;
      continue;
    }
    std::size_t end = pair == "//" ? text.find('\n', at) : text.find("*/", at + 2);
    if (pair == "/*" && end == nowhere) refuse_text(text, at, "a comment without an end");
    end = pair == "//" ? std::min(end, text.size()) : end + 2;
    check_comment(text, at, end);
    for (; at < end; ++at) plain[at] = text[at] == '\n' ? '\n' : ' ';
  }
  return plain;
}

/// What is wrong with the construct that begins with `token`; empty if nothing is.
std::string objection(std::string_view token, Tokens& rest) {
  if (token == "\\") return "an escaped name";
  if (token == "`") {
    const std::string_view name = rest.next();
    if (is_among(name, {"default_nettype", "timescale", "resetall"})) return {};
    return fmt::format("the directive `{}", name);
  }
  if (token == "@") {
    if (rest.peek() == "(") rest.next();
    return is_among(rest.next(), {"*", "posedge", "negedge"}) ? "" : "a sensitivity list";
  }
  if (token == "(" && rest.peek() == "*") {
    rest.next();
    const std::string_view name = rest.next();
    if (is_among(name, {"keep", "keep_hierarchy"}) && rest.next() == "*") return {};
    return "an attribute other than a bare keep or keep_hierarchy";
  }
  if (is_among(token, {"force", "release", "deassign", "specify", "defparam", "wand", "wor"})) {
    return fmt::format("the keyword {}", token);
  }
  return {};
}

}  // namespace

std::string plain_verilog(std::string_view text) {
  if (const std::size_t at = text.find('\0'); at != nowhere) refuse_text(text, at, "a null byte");
  std::string plain = without_comments(text);
  Tokens tokens(plain);
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    const std::size_t at = tokens.position();
    if (const std::string what = objection(token, tokens); !what.empty()) {
      refuse_text(text, at, what);
    }
  }
  return plain;
}

}  // namespace quatrot::proof
