#include "sim/sweep/gates/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "quatrot/error.hpp"

namespace quatrot::sweep {
namespace {

constexpr std::size_t max_cell_inputs = 12;

double first_number(const LibertyGroup& group, const std::string& attribute, double otherwise) {
  const auto numbers = group.numbers(attribute);
  return numbers.empty() ? otherwise : numbers[0];
}

double picoseconds_per_unit(const LibertyGroup& root) {
  return first_number(root, "time_unit", 1) * (root.text("time_unit").ends_with("ps") ? 1 : 1000);
}

double picofarads_per_unit(const LibertyGroup& root) {
  const auto& unit = root.values("capacitive_load_unit");
  if (unit.size() != 2) throw Error("the cell library has no capacitive_load_unit");
  const bool femto = unit[1].starts_with('f') || unit[1].starts_with('F');
  return first_number(root, "capacitive_load_unit", 1) * (femto ? 1e-3 : 1);
}

std::vector<double> scaled_by(std::vector<double> values, double factor) {
  for (auto& value : values) value *= factor;
  return values;
}

/// The two neighbours of `value` on an axis, and how far it lies towards the second.
struct Bracket {
  std::size_t low = 0;
  std::size_t high = 0;
  double share = 0;
};

Bracket bracket_of(const std::vector<double>& axis, double value) {
  if (axis.size() < 2 || value <= axis[0]) return {};
  const std::size_t high = std::lower_bound(axis.begin(), axis.end() - 1, value) - axis.begin();
  return {high - 1, high, (value - axis[high - 1]) / (axis[high] - axis[high - 1])};
}

bool ascends(const std::vector<double>& axis) {
  return !axis.empty() &&
         std::adjacent_find(axis.begin(), axis.end(), std::greater_equal{}) == axis.end();
}

TimeTable time_table(const LibertyGroup& root, const LibertyGroup& group) {
  const double picoseconds = picoseconds_per_unit(root);
  TimeTable table{{0}, {0}, scaled_by(group.numbers("values"), picoseconds)};
  const auto* layout = root.find("lu_table_template", group.name());
  bool slew_first = false;
  for (const std::string axis : {"1", "2"}) {
    const std::string variable = layout == nullptr ? "" : layout->text("variable_" + axis);
    if (variable.empty()) break;
    const std::string index = "index_" + axis;
    const auto points = (group.has(index) ? group : *layout).numbers(index);
    if (variable == "input_net_transition") {
      table.slews = scaled_by(points, picoseconds);
      slew_first = axis == "1";
    } else {
      table.loads = scaled_by(points, picofarads_per_unit(root));
    }
  }
  const std::size_t loads = table.loads.size();
  const std::size_t slews = table.slews.size();
  if (!ascends(table.loads) || !ascends(table.slews) || table.times.size() != loads * slews) {
    throw Error("its " + group.type + " table does not match its indices");
  }
  const auto as_written = table.times;
  for (std::size_t i = 0; slew_first && i < as_written.size(); ++i) {
    table.times[i % loads * slews + i / loads] = as_written[i];
  }
  return table;
}

std::vector<TimingArc> arcs_of(const LibertyGroup& root, const LibertyGroup& pin,
                               const CellType& cell) {
  std::vector<TimingArc> arcs;
  for (const auto& timing : pin.groups) {
    if (timing.type != "timing") continue;
    const std::string related = " " + timing.text("related_pin") + " ";
    for (std::size_t input = 0; input < cell.inputs.size(); ++input) {
      if (related.find(" " + cell.inputs[input] + " ") == std::string::npos) continue;
      const bool clocked = timing.text("timing_type").ends_with("_edge");
      for (const std::string edge : {"fall", "rise"}) {
        const auto* delay = timing.find("cell_" + edge);
        const auto* slew = timing.find(edge + "_transition");
        if (delay == nullptr || slew == nullptr) continue;
        arcs.push_back({clocked ? cell.inputs.size() : input, edge == "rise",
                        time_table(root, *delay), time_table(root, *slew)});
      }
    }
  }
  if (arcs.empty() && !cell.inputs.empty()) throw Error("it has no delay tables");
  return arcs;
}

std::vector<const LibertyGroup*> pins_of(const LibertyGroup& cell, std::string_view direction) {
  std::vector<const LibertyGroup*> pins;
  for (const auto& pin : cell.groups) {
    if (pin.type == "pin" && pin.text("direction") == direction) pins.push_back(&pin);
  }
  return pins;
}

void read_inputs(const LibertyGroup& root, const LibertyGroup& group, CellType& cell) {
  for (const auto* pin : pins_of(group, "input")) {
    const double load =
        first_number(*pin, "capacitance", first_number(root, "default_input_pin_cap", -1));
    if (load < 0) throw Error("an input has no capacitance");
    for (const auto& name : pin->names) {
      cell.inputs.push_back(name);
      cell.capacitances.push_back(load * picofarads_per_unit(root));
    }
  }
  if (cell.inputs.size() > max_cell_inputs) {
    throw Error(fmt::format("it has more than {} inputs", max_cell_inputs));
  }
}

std::string next_state_function(const LibertyGroup& flip_flop) {
  const auto term = [&](const char* attribute) {
    return flip_flop.has(attribute) ? flip_flop.text(attribute) : "0";
  };
  return fmt::format("(({}) + ({})) !({})", term("next_state"), term("preset"), term("clear"));
}

CellType read_cell(const LibertyGroup& root, const LibertyGroup& group) {
  CellType cell;
  read_inputs(root, group, cell);
  const std::size_t state = cell.inputs.size();
  std::map<std::string, TruthTable> names = {{"", truth_of_variable(state, state + 1)}};
  for (std::size_t i = 0; i < state; ++i) names[cell.inputs[i]] = truth_of_variable(i, state + 1);
  if (const auto* flip_flop = group.find("ff"); flip_flop && flip_flop->names.size() == 2) {
    names[flip_flop->names[0]] = names[""];
    names[flip_flop->names[1]] = truth_of("!" + flip_flop->names[0], names);
    cell.next_state = truth_of(next_state_function(*flip_flop), names);
  }
  for (const auto* pin : pins_of(group, "output")) {
    if (pin->text("function").empty()) throw Error("an output has no function");
    for (const auto& name : pin->names) {
      cell.outputs.push_back(
          {name, truth_of(pin->text("function"), names), arcs_of(root, *pin, cell)});
    }
  }
  return cell;
}

}  // namespace

double TimeTable::at(double load, double slew) const {
  const Bracket row = bracket_of(loads, load);
  const Bracket column = bracket_of(slews, slew);
  const auto along = [&](std::size_t index) {
    const double* const line = &times[index * slews.size()];
    return line[column.low] + column.share * (line[column.high] - line[column.low]);
  };
  return along(row.low) + row.share * (along(row.high) - along(row.low));
}

const LibertyGroup& cell_group(const Library& library, const std::string& name) {
  if (const auto* group = library.root.find("cell", name)) return *group;
  throw Error(fmt::format("a {} cell was not mapped to {}, so the area would be too low", name,
                          library.name));
}

CellType cell_type(const Library& library, const std::string& name) {
  const LibertyGroup& group = cell_group(library, name);
  try {
    return read_cell(library.root, group);
  } catch (const Error& fault) {
    throw Error(
        fmt::format("cannot simulate the cell {} of {}: {}", name, library.name, fault.what()));
  }
}

bool has_one_input_gate(const Library& library, const TruthTable& truth) {
  const auto is_that_gate = [&](const LibertyGroup& cell) {
    const auto inputs = pins_of(cell, "input");
    const auto outputs = pins_of(cell, "output");
    if (inputs.size() != 1 || outputs.size() != 1) return false;
    try {
      return truth_of(outputs[0]->text("function"),
                      {{inputs[0]->name(), truth_of_variable(0, 1)}}) == truth;
    } catch (const Error&) {
      return false;  // Its output is no function of its input.
    }
  };
  return std::any_of(library.root.groups.begin(), library.root.groups.end(), is_that_gate);
}

double supply_voltage(const Library& library) {
  const LibertyGroup& root = library.root;
  const auto* conditions =
      root.find("operating_conditions", root.text("default_operating_conditions"));
  const double voltage =
      first_number(root, "nom_voltage", conditions ? first_number(*conditions, "voltage", 0) : 0);
  if (voltage <= 0) throw Error(library.name + " gives no nom_voltage");
  return voltage * first_number(root, "voltage_unit", 1) *
         (root.text("voltage_unit").ends_with("mV") ? 1e-3 : 1);
}

}  // namespace quatrot::sweep
