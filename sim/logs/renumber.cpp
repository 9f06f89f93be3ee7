#include "sim/logs/renumber.hpp"

#include <algorithm>

#include "sim/logs/columns.hpp"

namespace quatrot::logs {

bool renumber_columns(const Table& table, ReadOptions& options) {
  const Line& model = table.model;
  const Fields cells = fields_of(model.text, table.separator);
  Fields pieces;
  if (options.columns.size() != 4 ||
      split(model.text, table.separator, pieces, Syntax::csv) != SplitFault::none ||
      pieces.size() <= cells.size())
    return false;
  const auto index_of = [](const std::string& item) {
    return is_column_number(item) ? parse_real(item).number.whole - 1 : SIZE_MAX;
  };
  Columns ours{};
  for (std::size_t i = 0; i < ours.size(); ++i) {
    const std::size_t index = index_of(options.columns[i]);
    if (!is_numeric(text_at(pieces, index), table.radix)) return false;
    ours.at(i) = model.tokens_in(index).data() - model.tokens.data();
  }
  const auto is_ours = [&](const NamedQuaternion& named) {
    return sorted(named.columns) == sorted(ours);
  };
  if (std::ranges::max(ours) < model.tokens.size() &&
      (has_unit_norm(table, ours, options) ||
       std::ranges::any_of(find_quaternions(table.names), is_ours))) {
    return false;
  }
  std::vector lists = {&options.columns, &options.keep};
  for (VectorColumns& vector : options.vectors) lists.push_back(&vector.items);
  for (auto* items : lists) {
    for (std::string& item : *items) {
      if (index_of(item) >= pieces.size()) continue;
      const char* start = pieces[index_of(item)].text.data();
      const auto starts_by = [&](const Field& cell) { return cell.text.data() <= start; };
      item = std::to_string(std::max<std::ptrdiff_t>(std::ranges::count_if(cells, starts_by), 1));
    }
  }
  return true;
}

}  // namespace quatrot::logs
