#include "measure/report/html.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "generator/spec/options.hpp"
#include "measure/report/charts.hpp"
#include "measure/report/svg.hpp"
#include "measure/report/tables.hpp"

namespace quatrot::measure {
namespace {

// A table of so many characters fits a window of 900 px. In a narrower one, the style sheet wraps
// each row.
constexpr std::size_t table_characters = 110;

constexpr const char* html_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>quatrot sweep</title>
<style>
body { margin: 0 auto; max-width: 1280px; padding: 8px 16px 32px; background: #f5f6f8; color: #222;
       font: 15px/1.45 Helvetica, Arial, sans-serif; }
h1 { margin: 16px 0 4px; font-size: 24px; }
h2 { margin: 28px 0 4px; font-size: 18px; }
p { margin: 4px 0 10px; color: #555; }
p, li, dd { overflow-wrap: anywhere; }
.wrong, .flagged td:last-child { color: #b00020; font-weight: bold; }
.charts { display: grid; gap: 12px; align-items: start;
          grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr)); }
svg, table { box-sizing: border-box; border: 1px solid #dde; border-radius: 6px; background: #fff; }
svg { width: 100%; max-width: 560px; height: auto; }
table { margin: 8px 0 12px; border-spacing: 0; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; text-align: right; }
tr:nth-child(odd) { background: #f0f2f6; }
tr:first-child { position: sticky; top: 0; background: #dfe3ec; }
@media (max-width: 900px) {
  table, tbody { display: block; }
  tr { display: grid; grid-template-columns: repeat(auto-fit, minmax(104px, 1fr)); }
  th, td { padding: 2px 4px; font-size: 12px; overflow-wrap: anywhere; }
}
details { margin-top: 8px; }
ul { margin: 4px 0; padding-left: 20px; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 4px 0; }
dt { color: #555; }
dd { margin: 0; }
</style>
</head>
<body>
<h1>quatrot sweep</h1>
)";

std::string html_summary(const Results& results) {
  std::vector<std::string> counts;
  for (const auto& outcome : status_names) {
    const auto count = std::ranges::count(results.points, outcome, &Point::outcome);
    if (count > 0 || counts.empty()) counts.push_back(fmt::format("{} {}", count, outcome));
  }
  const auto missed = std::ranges::count_if(results.points, &Point::missed_clock);
  if (missed > 0) counts.push_back(fmt::format("{} missed the clock of --frequency", missed));
  std::string text = fmt::format("<p{}>Points: {}.</p>\n",
                                 results.went_wrong() || missed > 0 ? " class=\"wrong\"" : "",
                                 fmt::join(counts, ", "));
  if (const auto missing = missing_shards(results); !missing.empty()) {
    text += fmt::format("<p class=\"wrong\">This is part of a sweep. Slices missing: {}.</p>\n",
                        missing);
  }
  for (const auto& file : results.data_files)
    text += "<p>Data file: <code>" + escaped(printable(file)) + "</code></p>\n";
  for (const auto& warning : results.warnings)
    text += "<p class=\"wrong\">" + escaped(warning) + "</p>\n";
  return text;
}

std::string html_common_options(const std::vector<Point>& points) {
  std::vector<std::string> common;
  for (const auto& option : unit_options()) {
    std::set<std::string> values;
    for (const auto& point : points) {
      if (point.status == Status::skipped) continue;
      const bool is_unused = text_of(point.options, option.name) == option.unlisted;
      values.insert(is_unused ? "" : shown_value(point, option.name));
    }
    if (values.size() != 1 || values.contains("")) continue;
    common.push_back(option.name + "&nbsp;" + escaped(*values.begin()));
  }
  return common.empty()
             ? ""
             : fmt::format("<p>Options that all units share: {}.</p>\n", fmt::join(common, ", "));
}

std::string html_section(const ChartSection& section) {
  return fmt::format(
      "<h2>{}</h2>\n<p>{}{}</p>\n<div class=\"charts\">\n{}</div>\n", escaped(section.title),
      escaped(section.about),
      section.cut_short
          ? " There are too many units to draw them all, but the tables list every one."
          : "",
      fmt::join(section.charts, ""));
}

std::string html_table(const Grid& grid) {
  std::string rows;
  for (const auto& row : grid) {
    const char* const tag = &row == grid.data() ? "th" : "td";
    rows += row.back() == "ok" || &row == grid.data() ? "<tr>" : "<tr class=\"flagged\">";
    for (const auto& cell : row) rows += fmt::format("<{0}>{1}</{0}>", tag, escaped(cell));
    rows += "</tr>\n";
  }
  return "<table>\n" + rows + "</table>\n";
}

std::string html_figures(const Results& results) {
  const auto columns = measured_columns(results.points);
  const auto options = leading_options(results);
  std::string tables;
  for (const Grid& part :
       folded(grid_of(results.points, options, columns), options.size(), table_characters))
    tables += html_table(part);
  std::string meanings;
  for (const auto& column : columns) {
    meanings += fmt::format("<dt>{}</dt><dd>{}</dd>\n", column.name,
                            title_of(column.name, text_of(results.settings, "library")));
  }
  return fmt::format(
      "<h2>All figures</h2>\n{}"
      "<details><summary>What the columns mean</summary><dl>\n{}</dl></details>\n",
      tables, meanings);
}

std::string html_remarks(const std::vector<Point>& points) {
  std::string items;
  for (const auto& remark : remarks_on(points)) items += "<li>" + escaped(remark) + "</li>\n";
  return items.empty() ? "" : "<h2>Remarks</h2>\n<ul>\n" + items + "</ul>\n";
}

std::string html_method(const Results& results) {
  std::string items;
  for (const Texts* texts : {&results.settings, &results.tools}) {
    for (const auto& [name, value] : *texts) {
      items += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(name), escaped(value));
    }
  }
  return fmt::format(
      "<h2>Method</h2>\n<p>Each unit was co-simulated against the golden model before it was "
      "measured.{}</p>\n<dl>\n{}</dl>\n",
      has_figure(results.points, "energy_pj")
          ? " The switching energy is what charges the cells' inputs, glitches included. "
            "The total energy adds what is spent inside the cells. Neither counts wires or leakage."
          : "",
      items);
}

}  // namespace

std::string html_of(const Results& results) {
  std::string page = html_head + html_summary(results) + html_common_options(results.points);
  for (const auto& section : chart_sections(results)) page += html_section(section);
  return page + html_figures(results) + html_remarks(results.points) + html_method(results) +
         "</body>\n</html>\n";
}

}  // namespace quatrot::measure
