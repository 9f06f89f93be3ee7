#include "bench/results/markdown.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "quatrot/error.hpp"

namespace quatrot::results {

std::string markdown_table(const measure::Grid& grid, std::size_t text_columns) {
  std::string text;
  for (const auto& row : grid) {
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
    if (&row != grid.data()) continue;
    for (std::size_t i = 0; i < row.size(); ++i) text += i < text_columns ? "|---" : "|--:";
    text += "|\n";
  }
  return text;
}

std::string with_blocks(const std::string& page, const Blocks& blocks) {
  const std::string opening = "<!-- measured: ";
  std::string filled;
  std::string open_block;
  for (const auto& line : measure::split_at(page, '\n')) {
    if (line == "<!-- end -->") open_block.clear();
    if (!open_block.empty()) {
      if (line.starts_with(opening)) break;
      if (!blocks.at(open_block)) filled += line + "\n";
      continue;
    }
    filled += line + "\n";
    if (!line.starts_with(opening)) continue;
    open_block = line.substr(opening.size(), line.find(' ', opening.size()) - opening.size());
    if (!blocks.contains(open_block)) throw Error("no block is called '" + open_block + "'");
    if (const auto& text = blocks.at(open_block)) filled += *text + "\n";
  }
  if (!open_block.empty()) throw Error("the block '" + open_block + "' has no <!-- end -->");
  filled.pop_back();
  return filled;
}

}  // namespace quatrot::results
