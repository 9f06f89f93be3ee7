#include "measure/gates/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "quatrot/error.hpp"

namespace quatrot::measure {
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

/// A bracket gives a value's two neighbours on an axis, and how far it lies towards the second.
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
  return !axis.empty() && std::ranges::adjacent_find(axis, std::greater_equal{}) == axis.end();
}

double volts_per_unit(const LibertyGroup& root) {
  return first_number(root, "voltage_unit", 1) *
         (root.text("voltage_unit").ends_with("mV") ? 1e-3 : 1);
}

/// A third axis, such as the load on a flip-flop's other output, is taken at its first point.
LookupTable table_of(const LibertyGroup& root, const LibertyGroup& group, const char* template_type,
                     double unit) {
  LookupTable table{{0}, {0}, {}};
  const auto* layout = root.find(template_type, group.name());
  std::size_t size = 1;
  std::size_t load_stride = 0;
  std::size_t slew_stride = 0;
  for (const std::string axis : {"3", "2", "1"}) {
    const std::string variable = layout == nullptr ? "" : layout->text("variable_" + axis);
    if (variable.empty()) continue;
    const std::string index = "index_" + axis;
    const LibertyGroup& owner = group.has(index) ? group : *layout;
    if (variable == "input_net_transition" || variable == "input_transition_time") {
      table.slews = owner.numbers(index, picoseconds_per_unit(root));
      slew_stride = size;
    } else if (variable == "total_output_net_capacitance" || load_stride == 0) {
      table.loads = owner.numbers(index, picofarads_per_unit(root));
      load_stride = size;
    }
    size *= owner.numbers(index).size();
  }
  const auto values = group.numbers("values", unit);
  if (!ascends(table.loads) || !ascends(table.slews) || size == 0 || values.size() != size) {
    throw Error("its " + group.type + " table does not match its indices");
  }
  for (std::size_t load = 0; load < table.loads.size(); ++load) {
    for (std::size_t slew = 0; slew < table.slews.size(); ++slew) {
      table.values.push_back(values[load * load_stride + slew * slew_stride]);
    }
  }
  return table;
}

LookupTable time_table(const LibertyGroup& root, const LibertyGroup& group) {
  return table_of(root, group, "lu_table_template", picoseconds_per_unit(root));
}

// Despite its name it holds energies, in the unit of capacitance times that of voltage squared.
LookupTable energy_table(const LibertyGroup& root, const LibertyGroup& group) {
  const double volts = volts_per_unit(root);
  return table_of(root, group, "power_lut_template", picofarads_per_unit(root) * volts * volts);
}

bool is_related(const LibertyGroup& group, const std::string& pin) {
  return (" " + group.text("related_pin") + " ").find(" " + pin + " ") != std::string::npos;
}

std::vector<TimingArc> arcs_of(const LibertyGroup& root, const LibertyGroup& pin,
                               const CellType& cell) {
  std::vector<TimingArc> arcs;
  for (const auto& timing : pin.groups) {
    if (timing.type != "timing") continue;
    for (std::size_t input = 0; input < cell.inputs.size(); ++input) {
      if (!is_related(timing, cell.inputs[input])) continue;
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

double setup_of(const LibertyGroup& root, const LibertyGroup& pin) {
  double longest = 0;
  for (const auto& timing : pin.groups) {
    if (!timing.text("timing_type").starts_with("setup_")) continue;
    for (const auto& table : timing.groups)
      longest = std::max(longest, first_number(table, "values", 0) * picoseconds_per_unit(root));
  }
  return longest;
}

void read_inputs(const LibertyGroup& root, const LibertyGroup& group, CellType& cell) {
  for (const auto* pin : pins_of(group, "input")) {
    const double load =
        first_number(*pin, "capacitance", first_number(root, "default_input_pin_cap", -1));
    if (load < 0) throw Error("an input has no capacitance");
    cell.setup = std::max(cell.setup, setup_of(root, *pin));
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

std::vector<const LibertyGroup*> powers_of(const LibertyGroup& cell, const std::string& name) {
  std::vector<const LibertyGroup*> powers;
  for (const auto& pin : cell.groups) {
    if (pin.type != "pin" || std::ranges::count(pin.names, name) == 0) continue;
    for (const auto& inner : pin.groups) {
      if (inner.type == "internal_power") powers.push_back(&inner);
    }
  }
  return powers;
}

/// `names` has a table for each input and for a flip-flop's state.
void read_energies(const LibertyGroup& root, const LibertyGroup& group,
                   std::map<std::string, TruthTable> names, CellType& cell) {
  for (const auto& output : cell.outputs) names[output.pin] = output.truth;
  const auto is_clock = [&, flip_flop = group.find("ff")](std::size_t input) {
    if (flip_flop == nullptr) return false;
    const TruthTable edge = truth_of(flip_flop->text("clocked_on"), names);
    return edge[0] != edge[std::size_t{1} << input];
  };
  const auto add = [&](const LibertyGroup& power, std::size_t variable, auto& arcs) {
    const TruthTable when = power.has("when") ? truth_of(power.text("when"), names) : TruthTable{};
    for (const bool rises : {false, true}) {
      const auto* table = power.find(rises ? "rise_power" : "fall_power");
      if (table == nullptr) table = power.find("power");
      if (table == nullptr) continue;
      arcs.push_back(
          {variable, rises, when, power.text("related_pg_pin"), energy_table(root, *table)});
    }
  };
  for (std::size_t i = 0; i < cell.inputs.size(); ++i) {
    for (const auto* power : powers_of(group, cell.inputs[i])) add(*power, i, cell.input_energies);
  }
  cell.has_energy = cell.inputs.empty() || !cell.input_energies.empty();
  for (auto& output : cell.outputs) {
    for (const auto* power : powers_of(group, output.pin)) {
      for (std::size_t i = 0; i < cell.inputs.size(); ++i) {
        if (power->has("related_pin") && !is_related(*power, cell.inputs[i])) continue;
        add(*power, is_clock(i) ? cell.inputs.size() : i, output.energies);
      }
    }
    cell.has_energy = cell.has_energy || !output.energies.empty();
  }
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
  try {
    read_energies(root, group, names, cell);
  } catch (const Error&) {
    cell.has_energy = false;  // It can still be simulated, for the switching energy.
  }
  return cell;
}

}  // namespace

double LookupTable::at(double load, double slew) const {
  const Bracket row = bracket_of(loads, load);
  const Bracket column = bracket_of(slews, slew);
  const auto along = [&](std::size_t index) {
    const double* const line = &values[index * slews.size()];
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
  return std::ranges::any_of(library.root.groups, is_that_gate);
}

double supply_voltage(const Library& library) {
  const LibertyGroup& root = library.root;
  const auto* conditions =
      root.find("operating_conditions", root.text("default_operating_conditions"));
  const double voltage =
      first_number(root, "nom_voltage", conditions ? first_number(*conditions, "voltage", 0) : 0);
  if (voltage <= 0)
    throw Error(library.name + " gives no nom_voltage, which --measure power needs");
  return voltage * volts_per_unit(root);
}

}  // namespace quatrot::measure
