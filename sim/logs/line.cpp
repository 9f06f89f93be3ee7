#include "sim/logs/line.hpp"

#include <algorithm>
#include <utility>

namespace quatrot::logs {
namespace {

constexpr std::string_view delimiters = " \t\n,;|:=()[]{}<>\"";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

bool starts_a_name(std::string_view text) {
  if (text.empty() || is_digit(text[0]) || text[0] == '+' || text[0] == '-' || text[0] == '.')
    return false;
  return std::ranges::any_of(text, [](char c) { return is_letter(c) || (c & 0x80) != 0; });
}

Gap gap_of(char c) {
  if (c == ',') return gap_comma;
  if (c == '\t') return gap_tab;
  if (c == ';' || c == '|' || c == '\n') return gap_bar;
  return c == ' ' || c == '"' || c == '\'' ? 0 : gap_bracket;
}

std::size_t mark_length(std::string_view text) {
  if (text.starts_with("->") || text.starts_with("=>")) return 2;
  return text.starts_with(':') || text.starts_with('=') ? 1 : 0;
}

/// A terminal does not show a colour code, a zero byte or a no-break space.
std::size_t unseen_length(std::string_view text) {
  if (text.starts_with("\x1B[")) {
    const std::size_t end = text.find_first_not_of("0123456789;", 2);
    return end < text.size() && text[end] == 'm' ? end + 1 : 0;
  }
  if (text.starts_with("\u00A0")) return 2;
  return text.starts_with('\0') ? 1 : 0;
}

/// Brackets around one thing make no group: they are an index, a stamp or an accountant's minus.
std::size_t lone_bracket_length(std::string_view text) {
  if (!text.starts_with('(') && !text.starts_with('[')) return 0;
  const std::size_t close = text.find_first_of(delimiters, text.find_first_not_of(' ', 1));
  return close < text.size() && text[close] == (text[0] == '(' ? ')' : ']') ? close + 1 : 0;
}

std::size_t token_length(std::string_view text, bool with_commas) {
  if (text.starts_with('\'') || text.starts_with(',')) return 0;
  std::size_t length = 0;
  while (length < text.size()) {
    const std::string_view rest = text.substr(length);
    if (is_digit(rest[0]) || is_letter(rest[0]) || rest[0] == '.') {  // This is only a shortcut.
      ++length;
      continue;
    }
    const bool in_a_time = rest[0] == ':' && length > 0 && !starts_a_name(text.substr(0, 1)) &&
                           rest.size() > 1 && (is_digit(rest[1]) || rest[1] == '-');
    const bool ends = delimiters.find(rest[0]) != std::string_view::npos ||
                      mark_length(rest) + unseen_length(rest) > 0;
    const bool goes_on = !ends || in_a_time || (with_commas && rest[0] == ',');
    const std::size_t step = goes_on ? 1 : lone_bracket_length(rest);
    if (step == 0) break;
    length += step;
  }
  return text.substr(0, length).find_last_not_of(",'") + 1;
}

/// Quotes set a group apart, as in `12:00 -> "1 2 3"`, unless they hold only one number.
bool ends_in_quoted_text(std::string_view cell) {
  if (!cell.ends_with('"')) return false;
  cell.remove_suffix(1);
  return cell.find('"') < cell.size() && !is_numeric(cell.substr(cell.rfind('"') + 1), Radix::hex);
}

class Scanner {
 public:
  Scanner(std::vector<Token>& tokens, Radix radix) : tokens_(tokens), radix_(radix) {}

  void scan(const Fields& cells, char separator) {
    for (; cell_ < cells.size(); ++cell_) {
      scan_cell(cells[cell_]);
      gap_ |= gap_of(separator);
    }
    --cell_;
    if (!label_.empty()) add(std::exchange(label_, {}), false, false);
  }

 private:
  void add(std::string_view text, bool is_number, bool fills_cell) {
    const std::string_view label = text.empty() ? "" : std::exchange(label_, {});
    tokens_.push_back({text, label, cell_, std::exchange(gap_, 0), is_number, fills_cell});
  }

  void scan_cell(const Field& cell) {
    const bool is_number = is_numeric(cell.text, radix_);
    if (is_number || cell.text.empty()) return add(cell.text, is_number, true);
    const std::size_t first = tokens_.size();
    const Gap edge = cell.quoted ? gap_bracket : 0;
    gap_ |= edge;
    const bool is_prose = !scan_text(cell.text);
    gap_ |= ends_in_quoted_text(cell.text) ? gap_bracket : edge;
    if (!is_prose || tokens_.size() <= first + 1) return;
    tokens_.resize(first + 1);
    tokens_.back().text = cell.text;
    tokens_.back().fills_cell = true;
  }

  /// Whether there was a number or a mark.
  bool scan_text(std::string_view text) {
    bool found = false;
    for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
      const std::string_view rest = text.substr(at);
      length = tokens_.size() < max_columns ? token_length(rest, false) : rest.size();
      if (length > 0) {
        // "0,5" has a decimal comma, but in "1,0,0,5" it has not.
        const bool may_go_on =
            rest.substr(length).starts_with(',') && (at == 0 || text[at - 1] != ',');
        const std::size_t longer = may_go_on ? token_length(rest, true) : 0;
        if (longer > length && is_numeric(rest.substr(0, longer))) length = longer;
        add(rest.substr(0, length), is_numeric(rest.substr(0, length), radix_), false);
        found |= tokens_.back().is_number;
      } else if (length = mark_length(rest); length > 0) {
        take_label(rest);
        found = true;
      } else if (length = unseen_length(rest); length == 0) {
        gap_ |= gap_of(rest[length++]);
      }
    }
    return found;
  }

  /// Makes the word before a mark the next token's label. Its own label stays, as a word.
  void take_label(std::string_view mark) {
    if (gap_ == 0 && !tokens_.empty() && starts_a_name(tokens_.back().text)) {
      Token& last = tokens_.back();
      const bool touches =
          last.text.data() + last.text.size() == mark.data() && mark_length(mark) == 1;
      label_ = {last.text.data(), last.text.size() + (touches ? 1 : 0)};
      gap_ = last.gap;
      last = {.text = last.label, .label = "", .cell = last.cell, .gap = last.gap};
      if (last.text.empty()) tokens_.pop_back();
    }
    gap_ |= gap_mark;
  }

  std::vector<Token>& tokens_;
  Radix radix_;
  std::size_t cell_ = 0;
  std::string_view label_;
  Gap gap_ = 0;
};

}  // namespace

std::size_t Line::numbers() const {
  return static_cast<std::size_t>(std::ranges::count_if(tokens, &Token::is_number));
}

std::size_t Line::numbers_in(std::size_t cell) const {
  return static_cast<std::size_t>(std::ranges::count_if(tokens_in(cell), &Token::is_number));
}

std::size_t Line::bare_numbers() const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    count += tokens[i].is_number && label_of(i).empty() ? 1 : 0;
  }
  return count;
}

std::span<const Token> Line::tokens_in(std::size_t cell) const {
  return {std::ranges::lower_bound(tokens, cell, {}, &Token::cell),
          std::ranges::upper_bound(tokens, cell, {}, &Token::cell)};
}

std::string_view Line::label_of(std::size_t token) const {
  const bool after_word = token > 0 && is_word(tokens[token - 1]);
  std::string_view label = tokens[token].label;
  if (label.empty() && after_word) label = tokens[token - 1].text;
  return label.substr(0, label.find_last_not_of(":=") + 1);
}

std::vector<std::string_view> Line::words() const {
  std::vector<std::string_view> found;
  for (const Token& token : tokens) {
    if (!token.label.empty()) found.push_back(token.label);
    if (is_word(token)) found.push_back(token.text);
  }
  return found;
}

bool Line::is_like(const Line& other) const {
  return std::ranges::equal(tokens, other.tokens, {}, &Token::is_number, &Token::is_number);
}

void find_tokens(Line& line, char separator, Radix radix) {
  line.tokens.clear();
  Scanner(line.tokens, radix).scan(line.cells, separator);
}

Line read_line(std::string_view text, char separator, Radix radix) {
  Line line;
  line.text = text;
  line.fault = split(text, separator, line.cells);
  find_tokens(line, separator, radix);
  return line;
}

char likely_separator(std::string_view text, Radix radix) {
  for (const char strong : {'\t', ';', '|'}) {
    if (filled_count(fields_of(text, strong)) > 1) return strong;
  }
  const auto lone_numbers = [&](char separator) {
    const Line line = read_line(text, separator, radix);
    std::vector<int> numbers(line.cells.size());
    for (const Token& token : line.tokens) numbers[token.cell] += token.is_number ? 1 : 0;
    return std::ranges::count(numbers, 1);
  };
  const auto between_commas = lone_numbers(',');
  return between_commas < 4 && lone_numbers(' ') > between_commas ? ' ' : ',';
}

bool is_word(const Token& token) { return !token.is_number && starts_a_name(token.text); }

Groups find_groups(const Line& line, std::size_t size, bool cells_may_be_padding) {
  Groups groups;
  std::vector<std::size_t> run;
  Gap gap = 0;
  Gap gap_of_run = 0;
  for (std::size_t i = 0; i < line.tokens.size(); ++i) {
    const Token& token = line.tokens[i];
    gap |= token.gap;
    if (token.text.empty() && !cells_may_be_padding) gap |= gap_empty_cell;
    if (!token.text.empty() && !token.is_number) gap |= gap_word;
    if (!token.is_number) continue;
    if ((gap & gap_bracket) != 0) run.clear();
    if (run.size() > 1 && gap != gap_of_run) run = {run.back()};
    gap_of_run = std::exchange(gap, 0);
    run.push_back(i);
    if (run.size() > size) run.erase(run.begin());
    if (run.size() == size) groups.push_back(run);
  }
  return groups;
}

}  // namespace quatrot::logs
