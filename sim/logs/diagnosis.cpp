#include "sim/logs/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/logs/header.hpp"
#include "sim/logs/table.hpp"

namespace quatrot::logs {
namespace {

bool is_json(Head head) {
  std::string start(trim(head[0].text).substr(0, 200));
  std::erase(start, ' ');
  return start == "{" || start == "[" || start.starts_with("{\"") || start.starts_with("[{") ||
         (start.starts_with("[[") && start.find("],[") != std::string::npos);
}

bool is_xml(std::string_view text) {
  return text.starts_with('<') && text.find_first_of("0123456789+-. ") != 1;
}

bool is_yaml(const Record& record) {
  const std::string_view text = trim(record.text);
  const Line line = read_line(text, ' ');
  const bool has_a_key = text.ends_with(':') || text.starts_with("- ") ||
                         (!line.tokens.empty() && !line.tokens[0].label.empty());
  return text == "---" || (has_a_key && line.numbers() < 2);
}

/// Returns a sign that stands between four numbers and is not read as a separator, or else 0.
char unread_separator(const Record& record) {
  for (const Field& cell : fields_of(record.text, ' ')) {
    for (const char sign : std::string_view(":/\\_&*~^#!@")) {
      if (numeric_count(fields_of(cell.text, sign), Radix::real) >= 4) return sign;
    }
  }
  return 0;
}

}  // namespace

std::string unread_shape(Head head) {
  const auto most = [&](auto test) {
    return 2 * std::ranges::count_if(head, test) > std::ssize(head);
  };
  const auto has_zero_byte = [](const Record& r) { return r.text.find('\0') != std::string::npos; };
  if (head.empty()) return "the file is empty";
  if (std::ranges::any_of(head, has_zero_byte)) return "the file is binary, not a text table";
  if (std::ranges::all_of(head, [](const Record& r) { return comment_text(r.text).has_value(); })) {
    return "every line is a comment: take off the marks in front, as with cut -c 2-";
  }
  if (is_json(head)) {
    return "the file looks like JSON, not a table: convert it, as with jq -r '[.w, .x, .y, .z] | "
           "@csv'";
  }
  if (is_xml(trim(head[0].text))) return "the file looks like XML, not a table: export it as CSV";
  if (head.size() > 3 && most(is_yaml)) {
    return "the file looks like YAML, with one value to a line, but a quaternion has to be on one "
           "line. Record a ROS topic with ros2 topic echo --csv, or rostopic echo -p";
  }
  if (const char sign = unread_separator(head.back()); sign != 0 || most(unread_separator)) {
    return fmt::format(
        "the numbers have '{0}' between them, which is not read as a separator: "
        "replace it, as with tr '{0}' ' '",
        sign != 0 ? sign : unread_separator(*std::ranges::find_if(head, unread_separator)));
  }
  return "";
}

std::string limits_hit(Head head, const Table& table) {
  std::string text;
  std::size_t bytes = 0;
  for (const Record& record : head) bytes += record.text.size();
  for (const Record& record : head.first(std::min(table.first_record + 1, head.size()))) {
    if (record.quote_over_limit) {
      text += fmt::format("\nOn line {}, {}.", record.line, quote_limit_text());
    }
    if (record.text.size() > max_header_bytes) {
      text += fmt::format("\nLine {} is over the limit of {} MB for a header.", record.line,
                          max_header_bytes >> 20);
    } else if (table.read(record.text).fault == SplitFault::too_many) {
      text += fmt::format("\nLine {} is over the limit of {} fields.", record.line, max_columns);
    }
    if (!text.empty()) break;
  }
  if (table.sample.empty() && (head.size() >= max_head_records || bytes >= max_head_bytes)) {
    text += fmt::format(
        "\nThe limit for the first row is the first {} lines and {} MB: --match looks further.",
        max_head_records, max_head_bytes >> 20);
  }
  return text;
}

}  // namespace quatrot::logs
