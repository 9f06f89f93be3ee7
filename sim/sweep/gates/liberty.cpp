#include "sim/sweep/gates/liberty.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "quatrot/error.hpp"
#include "sim/support/files.hpp"

namespace quatrot::sweep {
namespace {

constexpr int max_liberty_depth = 32;

class LibertyParser {
 public:
  LibertyParser(std::string_view text, const std::string& source) : text_(text), source_(source) {}

  LibertyGroup library() {
    LibertyGroup file;
    statement(file, 0);
    if (file.find("library") == nullptr) fail("expected a library group");
    return std::move(file.groups.front());
  }

 private:
  [[noreturn]] void fail(std::string_view what) const {
    const auto line = 1 + std::count(text_.begin(), text_.begin() + at_, '\n');
    throw Error(fmt::format("{}:{}: not a Liberty file: {}", source_, line, what));
  }

  void skip_to(std::string_view end) {
    at_ = std::min(text_.find(end, at_), text_.size() - end.size()) + end.size();
  }

  void skip_blanks() {
    for (;;) {
      at_ = std::min(text_.find_first_not_of(" \t\r\n\\", at_), text_.size());
      const std::string_view next = text_.substr(at_, 2);
      if (next != "/*" && next != "//") return;
      at_ += 2;
      skip_to(next == "/*" ? "*/" : "\n");
    }
  }

  bool take(char mark) {
    skip_blanks();
    const bool found = at_ < text_.size() && text_[at_] == mark;
    at_ += found ? 1 : 0;
    return found;
  }

  /// A quoted string, or else the text before the first of `stops`.
  std::string word(std::string_view stops) {
    const bool quoted = take('"');
    const std::size_t end = text_.find_first_of(quoted ? "\"" : stops, at_);
    if (end == std::string_view::npos) fail("it ends too early");
    if (end == at_ && !quoted) fail("expected a name or a value");
    std::string found(text_.substr(at_, end - at_));
    at_ = end + (quoted ? 1 : 0);
    return found.erase(found.find_last_not_of(" \t\r") + 1);
  }

  void statement(LibertyGroup& parent, int depth) {
    const std::string name = word(" \t\r\n(){}:;");
    if (take(':')) {
      parent.attributes[name] = {word(";\n}")};
    } else if (take('(')) {
      std::vector<std::string> values;
      for (; !take(')'); take(',')) values.push_back(word(",)\n"));
      if (take('{')) {
        parent.groups.push_back(body({name, std::move(values), {}, {}}, depth + 1));
      } else {
        parent.attributes[name] = std::move(values);
      }
    } else {
      fail("expected ':' or '('");
    }
    take(';');
  }

  LibertyGroup body(LibertyGroup group, int depth) {
    if (depth > max_liberty_depth) fail(fmt::format("groups nest over {} deep", max_liberty_depth));
    while (!take('}')) statement(group, depth);
    return group;
  }

  std::string_view text_;
  const std::string& source_;
  std::size_t at_ = 0;
};

}  // namespace

std::string LibertyGroup::text(const std::string& attribute) const {
  const auto found = attributes.find(attribute);
  return found == attributes.end() || found->second.empty() ? "" : found->second.front();
}

std::vector<double> LibertyGroup::numbers(const std::string& attribute) const {
  std::vector<double> all;
  if (!attributes.contains(attribute)) return all;
  for (const auto& row : attributes.at(attribute)) {
    for (const char* at = row.c_str(); *at != '\0';) {
      char* end = nullptr;
      const double value = std::strtod(at, &end);
      if (end != at) all.push_back(value);
      at = std::max<const char*>(end, at + 1);
    }
  }
  return all;
}

const LibertyGroup* LibertyGroup::find(std::string_view inner, std::string_view name) const {
  for (const auto& group : groups) {
    const bool named = name.empty() || (!group.names.empty() && group.names[0] == name);
    if (group.type == inner && named) return &group;
  }
  return nullptr;
}

LibertyGroup parse_liberty(std::string_view text, const std::string& source) {
  return LibertyParser(text, source).library();
}

Library load_library(const std::filesystem::path& path) {
  if (path == default_liberty && !std::filesystem::exists(path)) {
    throw Error(fmt::format(
        "the default cell library {} is missing: install the Debian package qflow-tech-osu018, "
        "or give your own with --liberty",
        default_liberty));
  }
  const std::string text = read_file(path);
  Library library{std::filesystem::absolute(path), content_hash(text),
                  parse_liberty(text, path.string())};
  if (library.root.find("cell") == nullptr) throw Error(path.string() + " has no cells");
  return library;
}

}  // namespace quatrot::sweep
