#include "measure/gates/library.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>
#include <utility>

#include "measure/gates/cell.hpp"
#include "quatrot/error.hpp"
#include "support/files.hpp"

namespace quatrot::measure {
namespace {

std::string liberty_file_text(const std::filesystem::path& path) {
  if (path == default_liberty && !std::filesystem::exists(path)) {
    throw Error(fmt::format(
        "the default cell library {} is missing: install the Debian package qflow-tech-osu018, "
        "or give your own with --liberty",
        default_liberty));
  }
  return read_unpacked(path);
}

/// Returns the same for `(1.0, "pf")` as for `(1, PF)`.
std::pair<std::vector<double>, std::string> quantity(const LibertyGroup& root, const char* name) {
  std::string unit;
  for (const auto& value : root.values(name)) {
    for (const unsigned char letter : value) {
      if (std::isalpha(letter) != 0) unit += static_cast<char>(std::tolower(letter));
    }
  }
  return {root.numbers(name), unit};
}

void require_fit(const Library& library, const LibertyGroup& part, const std::string& source) {
  for (const char* name : {"time_unit", "capacitive_load_unit", "voltage_unit", "nom_voltage"}) {
    if (quantity(part, name) == quantity(library.root, name)) continue;
    throw Error(
        fmt::format("{} has another {} than {}, but the files of one library must agree in it",
                    source, name, library.name));
  }
  for (const auto& cell : part.groups) {
    if (cell.type != "cell" || library.root.find("cell", cell.name()) == nullptr) continue;
    throw Error(fmt::format("the cell {} is in both {} and {}; give the files of one corner only",
                            cell.name(), library.name, source));
  }
}

bool is_template(const LibertyGroup& group) { return group.type.ends_with("_template"); }

void rename_templates(LibertyGroup& group, const std::set<std::string>& templates,
                      const std::string& suffix) {
  const bool is_table = group.has("values");
  if ((is_template(group) || is_table) && templates.contains(group.name())) {
    group.names.at(0) += suffix;
  }
  for (auto& inner : group.groups) rename_templates(inner, templates, suffix);
}

/// Files use one name for different table templates, so each keeps its own under `suffix`.
void add_part(LibertyGroup& root, LibertyGroup part, const std::string& suffix) {
  std::set<std::string> templates;
  for (const auto& group : part.groups) {
    if (is_template(group) && !group.names.empty()) templates.insert(group.name());
  }
  rename_templates(part, templates, suffix);
  for (auto& group : part.groups) {
    if (is_template(group) || group.type == "cell") root.groups.push_back(std::move(group));
  }
}

/// Cells between power domains have the functions of plain gates, so ABC would take them for such.
bool is_special(const LibertyGroup& cell) {
  return cell.text("dont_use") == "true" || cell.text("always_on") == "true" ||
         cell.text("is_isolation_cell") == "true" || cell.text("is_level_shifter") == "true";
}

void leave_out_cells(Library& library, const std::vector<std::string>& dont_use) {
  std::set<std::string> idle(dont_use.begin(), dont_use.end());
  library.cells_left_out = std::erase_if(library.root.groups, [&](const LibertyGroup& cell) {
    if (cell.type != "cell") return false;
    bool unwanted = is_special(cell);
    for (const auto& pattern : dont_use) {
      if (fnmatch(pattern.c_str(), cell.name().c_str(), 0) != 0) continue;
      idle.erase(pattern);
      unwanted = true;
    }
    if (unwanted) library.digest = content_hash(library.digest + cell.name());
    return unwanted;
  });
  if (!idle.empty()) {
    throw Error(fmt::format("--dont-use '{}' matches the whole name of no cell in {}",
                            *idle.begin(), library.name));
  }
}

/// Only the quantities that are read are checked, since a name such as NAND also parses as a NaN.
void require_finite(const LibertyGroup& group, const std::string& place) {
  for (const char* name : {"values", "index_1", "index_2", "index_3", "area", "capacitance",
                           "default_input_pin_cap", "nom_voltage", "voltage"}) {
    for (const double number : group.numbers(name)) {
      if (std::isfinite(number)) continue;
      throw Error(
          fmt::format("{}: {} holds {}, which is not a finite number", place, name, number));
    }
  }
  for (const auto& inner : group.groups)
    require_finite(inner, fmt::format("{}, {} ({})", place, inner.type, inner.name()));
}

/// ABC crashes without either.
void require_buffer_and_inverter(const Library& library) {
  for (const auto& [kind, truth] : {std::pair{"buffer", TruthTable{0, 1}}, {"inverter", {1, 0}}}) {
    if (has_one_input_gate(library, truth)) continue;
    throw Error(fmt::format(
        "there is no {0} that may be used in {1}; give --liberty every file of the library, and "
        "make sure that --dont-use leaves at least one {0}",
        kind, library.name));
  }
}

}  // namespace

Library load_library(const std::vector<std::filesystem::path>& files,
                     const std::vector<std::string>& dont_use) {
  Library library;
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string source = files[i].string();
    const std::string text = liberty_file_text(files[i]);
    bytes += text.size();
    if (bytes > max_file_bytes) {
      throw Error(fmt::format("with {}, the library is over the limit of {} bytes", source,
                              max_file_bytes));
    }
    LibertyGroup part = parse_liberty(text, source);
    if (part.find("cell") == nullptr) throw Error(source + " has no cells");
    if (i == 0) {
      library = {source, content_hash(text), std::move(part)};
      continue;
    }
    require_fit(library, part, source);
    add_part(library.root, std::move(part), fmt::format("_of_file_{}", i + 1));
    library.name = fmt::format("{} (with {} more)", files[0].string(), i);
    library.digest = content_hash(library.digest + text);
  }
  leave_out_cells(library, dont_use);
  require_finite(library.root, library.name);
  require_buffer_and_inverter(library);
  return library;
}

}  // namespace quatrot::measure
