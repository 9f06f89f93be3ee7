// These functions lay out Verilog within 100 columns.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quatrot {

inline constexpr std::size_t margin = 100;

/// Indents one statement, and breaks it at the outermost commas and operators if it is too long.
std::string statement_lines(std::string_view statement, int indent = 2);

/// Writes `//` lines. Each line of `text` is filled to the margin on its own, and keeps its indent.
std::string comment_lines(std::string_view text, int indent = 2);

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// Opens a clocked block. Yosys makes no shift register of the flip-flops of one that `is_kept`.
inline std::string always_head(bool is_kept) {
  return std::string(is_kept ? "  (* keep *)" : " ") + " always @(posedge clk) begin\n";
}

std::string range_of(std::string_view width);

using Connections = std::vector<std::pair<std::string, std::string>>;

std::string instance_lines(const std::string& module, const Connections& parameters,
                           const std::string& name, const Connections& ports);

struct PortLine {
  bool is_input = false;
  bool is_signed = false;
  std::string range;
  std::string name;
};

/// Writes from `module` to the semicolon after the ports, with the declarations in columns.
std::string module_head(std::string_view name, const std::vector<std::string>& parameters,
                        const std::vector<PortLine>& ports);

}  // namespace quatrot
