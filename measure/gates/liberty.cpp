#include "measure/gates/liberty.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "quatrot/error.hpp"

namespace quatrot::measure {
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

  void skip_blanks() {
    for (;;) {
      at_ = std::min(text_.find_first_not_of(" \t\r\n\\", at_), text_.size());
      const std::string_view next = text_.substr(at_, 2);
      if (next != "/*" && next != "//") return;
      const std::string_view end = next == "/*" ? "*/" : "\n";
      at_ = std::min(text_.find(end, at_ + 2), text_.size() - end.size()) + end.size();
    }
  }

  bool take(char mark) {
    skip_blanks();
    const bool found = at_ < text_.size() && text_[at_] == mark;
    at_ += found ? 1 : 0;
    return found;
  }

  /// Reads a quoted string, or else the text before a comment or the first of `stops`.
  std::string word(std::string_view stops) {
    const bool quoted = take('"');
    std::size_t end = text_.find_first_of(quoted ? "\"" : stops, at_);
    if (end == std::string_view::npos) fail("it ends too early");
    if (!quoted) {
      const std::string_view rest = text_.substr(at_, end - at_);
      end = at_ + std::min({rest.size(), rest.find("/*"), rest.find("//")});
    }
    if (end == at_ && !quoted) fail("expected a name or a value");
    std::string found(text_.substr(at_, end - at_));
    at_ = end + (quoted ? 1 : 0);
    return found.erase(found.find_last_not_of(" \t\r") + 1);
  }

  void statement(LibertyGroup& parent, int depth) {
    const std::string name = word(" \t\r\n(){}:;");
    if (take(':')) {
      parent.attributes.push_back({name, {word(";\n}")}});
    } else if (take('(')) {
      std::vector<std::string> values;
      for (; !take(')'); take(',')) values.push_back(word(",)\n"));
      if (take('{')) {
        parent.groups.push_back(body({name, std::move(values), {}, {}}, depth + 1));
      } else {
        parent.attributes.push_back({name, std::move(values), true});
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

bool is_number(const std::string& value) {
  char* end = nullptr;
  std::strtod(value.c_str(), &end);
  return !value.empty() && *end == '\0';
}

void write_values(const std::vector<std::string>& values, std::string& text,
                  bool bare_numbers = false) {
  for (const auto& value : values) {
    const char* const quote = bare_numbers && is_number(value) ? "" : "\"";
    text.append(&value == values.data() ? "" : ", ").append(quote).append(value).append(quote);
  }
}

/// OpenSTA passes over `capacitive_load_unit` and `fanout_length` if their numbers are quoted.
bool takes_bare_numbers(const LibertyAttribute& attribute) {
  return attribute.is_list && attribute.name != "values" && !attribute.name.starts_with("index_");
}

void write_group(const LibertyGroup& group, std::string& text) {
  text += group.type + " (";
  write_values(group.names, text);
  text += ") {\n";
  for (const auto& attribute : group.attributes) {
    text += attribute.name + (attribute.is_list ? " (" : " : ");
    write_values(attribute.values, text, takes_bare_numbers(attribute));
    text += attribute.is_list ? ");\n" : ";\n";
  }
  for (const auto& inner : group.groups) write_group(inner, text);
  text += "}\n";
}

}  // namespace

const std::vector<std::string>& LibertyGroup::values(std::string_view attribute) const {
  static const std::vector<std::string> none;
  const auto found = std::find_if(attributes.rbegin(), attributes.rend(),
                                  [&](const auto& other) { return other.name == attribute; });
  return found == attributes.rend() ? none : found->values;
}

std::string LibertyGroup::text(std::string_view attribute) const {
  return has(attribute) ? values(attribute).front() : "";
}

std::vector<double> LibertyGroup::numbers(std::string_view attribute, double unit) const {
  std::vector<double> all;
  for (const auto& row : values(attribute)) {
    for (const char* at = row.c_str(); *at != '\0';) {
      char* end = nullptr;
      const double value = std::strtod(at, &end);
      if (end != at) all.push_back(value * unit);
      at = std::max<const char*>(end, at + 1);
    }
  }
  return all;
}

const LibertyGroup* LibertyGroup::find(std::string_view inner, std::string_view named) const {
  for (const auto& group : groups) {
    if (group.type == inner && (named.empty() || group.name() == named)) return &group;
  }
  return nullptr;
}

LibertyGroup parse_liberty(std::string_view text, const std::string& source) {
  return LibertyParser(text, source).library();
}

std::string liberty_text(const LibertyGroup& group) {
  std::string text;
  write_group(group, text);
  return text;
}

}  // namespace quatrot::measure
