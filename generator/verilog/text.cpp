#include "generator/verilog/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

namespace quatrot {
namespace {

bool is_break_before(std::string_view text, std::size_t space) {
  const std::string_view rest = text.substr(space);
  return text[space - 1] == ',' || rest.starts_with(" (.") || rest.starts_with(" | ") ||
         rest.starts_with(" || ") || rest.starts_with(" : ") || rest.starts_with(" + ") ||
         rest.starts_with(" - ") || rest.starts_with(" && ") || rest.starts_with(" = s_axis_tdata");
}

// Finds the last of the least nested breaks that fit.
std::size_t best_break(std::string_view text, std::size_t room) {
  int depth = 0;
  std::size_t best = std::string_view::npos;
  int best_depth = std::numeric_limits<int>::max();
  for (std::size_t i = 0; i < text.size() && (i <= room || best == std::string_view::npos); ++i) {
    if (text[i] == '(' || text[i] == '{') ++depth;
    if (text[i] == ')' || text[i] == '}') --depth;
    if (text[i] != ' ' || i == 0 || !is_break_before(text, i) || depth > best_depth) continue;
    best = i;
    best_depth = depth;
  }
  return best;
}

std::string connections_text(const Connections& connections) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : connections)
    parts.push_back(fmt::format(".{}({})", name, value));
  return fmt::format("({})", fmt::join(parts, ", "));
}

}  // namespace

std::string statement_lines(std::string_view statement, int indent) {
  std::string lines;
  auto lead = static_cast<std::size_t>(indent);
  while (lead + statement.size() > margin) {
    const std::size_t end = best_break(statement, margin - lead);
    if (end == std::string_view::npos) break;
    lines.append(lead, ' ').append(statement.substr(0, end)).append("\n");
    statement.remove_prefix(end + 1);
    lead = static_cast<std::size_t>(indent) + 4;
  }
  return lines.append(lead, ' ').append(statement).append("\n");
}

std::string comment_lines(std::string_view text, int indent) {
  std::string lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    // A line with a label and a gap after it goes on under the end of the gap.
    const std::size_t gap = line.find("  ");
    const std::size_t hanging = gap < 12 ? line.find_first_not_of(' ', gap) : 0;
    std::string lead = std::string(static_cast<std::size_t>(indent), ' ') + "// ";
    for (bool first = true; lead.size() + line.size() > margin; first = false) {
      const std::size_t end = line.rfind(' ', margin - lead.size());
      if (end == std::string_view::npos || end <= hanging) break;
      lines.append(lead).append(line.substr(0, end)).append("\n");
      line.remove_prefix(end + 1);
      if (first) lead.append(hanging, ' ');
    }
    if (line.empty()) lead.pop_back();
    lines.append(lead).append(line).append("\n");
  }
  return lines;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string range_of(std::string_view width) { return fmt::format("[{}-1:0]", width); }

std::string instance_lines(const std::string& module, const Connections& parameters,
                           const std::string& name, const Connections& ports) {
  const std::string settings = parameters.empty() ? "" : " #" + connections_text(parameters);
  return statement_lines(module + settings + " " + name + " " + connections_text(ports) + ";");
}

std::string module_head(std::string_view name, const std::vector<std::string>& parameters,
                        const std::vector<PortLine>& ports) {
  std::string text = fmt::format("module {} ", name);
  if (!parameters.empty()) text += fmt::format("#(\n    {}\n) ", fmt::join(parameters, ",\n    "));

  constexpr std::size_t indent = std::string_view("    output wire ").size();
  std::vector<std::string> types;
  std::size_t widest = 0;
  for (const PortLine& port : ports) {
    types.push_back((port.is_signed ? "signed " : "") + port.range +
                    (port.range.empty() ? "" : " "));
    // A type that leaves no room for its name gets a line of its own.
    if (indent + types.back().size() + port.name.size() < margin) {
      widest = std::max(widest, types.back().size());
    } else {
      types.back().back() = '\n';
      types.back().append(indent, ' ');
    }
  }
  text += "(\n";
  for (std::size_t i = 0; i < ports.size(); ++i) {
    text += fmt::format("    {} wire {:{}}{}{}\n", ports[i].is_input ? "input " : "output",
                        types[i], widest, ports[i].name, i + 1 < ports.size() ? "," : "");
  }
  return text + ");\n";
}

}  // namespace quatrot
