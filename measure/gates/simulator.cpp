#include "measure/gates/simulator.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "quatrot/error.hpp"

namespace quatrot::measure {
namespace {

constexpr double max_gate_delay_ps = 1e6;

/// Takes the mean over a pin's arcs, since there may be one for each state of the other inputs.
std::uint32_t pin_delay(const CellOutput& output, std::size_t variable, bool rises, double load,
                        double slew) {
  double sum = 0;
  int count = 0;
  for (const auto& arc : output.arcs) {
    if (arc.variable != variable || arc.rises != rises) continue;
    sum += arc.delay.at(load, slew);
    ++count;
  }
  return std::lround(std::clamp(sum / std::max(count, 1), 1.0, max_gate_delay_ps));
}

struct PricedArc {
  const EnergyArc* arc = nullptr;
  double picojoules = 0;
};

/// Averages the arcs of one supply whose condition holds, or else its default ones.
double energy_in_row(const std::vector<PricedArc>& arcs, std::size_t row, bool rises) {
  std::vector<double> conditional;
  std::vector<double> defaults;
  for (const auto& [arc, picojoules] : arcs) {
    if (arc->rises != rises) continue;
    if (arc->when.empty()) {
      defaults.push_back(picojoules);
    } else if (arc->when[row] != 0) {
      conditional.push_back(picojoules);
    }
  }
  const auto& chosen = conditional.empty() ? defaults : conditional;
  if (chosen.empty()) return 0;
  return std::reduce(chosen.begin(), chosen.end()) / static_cast<double>(chosen.size());
}

/// Returns the picojoules spent inside a cell when a pin toggles because of `variable`, by the row
/// after that, or nothing if it has no arc. `levels` is the pin's level in each row.
std::vector<float> energy_by_row(const std::vector<EnergyArc>& arcs, std::size_t variable,
                                 const TruthTable& levels, double load, double slew) {
  std::map<std::string, std::vector<PricedArc>> supplies;
  for (const auto& arc : arcs) {
    if (arc.variable == variable) supplies[arc.supply].push_back({&arc, arc.energy.at(load, slew)});
  }
  std::vector<float> energies(supplies.empty() ? 0 : levels.size());
  for (const auto& [supply, priced] : supplies) {
    for (std::size_t row = 0; row < energies.size(); ++row) {
      energies[row] += static_cast<float>(energy_in_row(priced, row, levels[row] != 0));
    }
  }
  return energies;
}

}  // namespace

GateSimulator::GateSimulator(const Netlist& netlist, const Library& library)
    : nets_(netlist.net_count) {
  nets_[net_high].level = true;
  std::vector<GateSource> sources;
  std::vector<CellSource> cells;
  for (const auto& instance : netlist.instances) {
    if (!types_.contains(instance.type)) types_[instance.type] = cell_type(library, instance.type);
    cells.push_back(add(instance, types_.at(instance.type), sources));
  }
  connect(sources);
  for (const auto& cell : cells) connect_pins(cell);
  for (auto& net : nets_) net.settled_level = net.level;
}

GateSimulator::CellSource GateSimulator::add(const Instance& instance, const CellType& type,
                                             std::vector<GateSource>& sources) {
  std::vector<Net> variables;
  for (std::size_t i = 0; i < type.inputs.size(); ++i) {
    const auto pin = instance.pins.find(type.inputs[i]);
    variables.push_back(pin == instance.pins.end() ? net_low : pin->second);
    nets_[variables.back()].load += type.capacitances[i];
  }
  if (type.next_state) {
    variables.push_back(nets_.size());
    nets_.emplace_back();
    flip_flops_.push_back({&type, variables});
  }
  for (const auto& output : type.outputs) {
    if (!instance.pins.contains(output.pin)) continue;
    gates_.push_back({output.truth.data(), 0, instance.pins.at(output.pin)});
    // A flip-flop's outputs follow its state alone.
    auto heard = variables;
    if (type.next_state) std::fill(heard.begin(), heard.end() - 1, net_low);
    sources.push_back({&output, std::move(heard)});
  }
  return {&type, std::move(variables)};
}

// Each gate comes after those that drive it.
std::vector<std::uint32_t> GateSimulator::gate_order(const std::vector<GateSource>& sources) const {
  std::vector<bool> driven(nets_.size());
  for (const auto& gate : gates_) driven[gate.output] = true;
  std::vector<std::vector<std::uint32_t>> readers(nets_.size());
  std::vector<int> awaited(gates_.size());
  std::vector<std::uint32_t> order;
  for (std::uint32_t gate = 0; gate < gates_.size(); ++gate) {
    for (const Net net : sources[gate].variables) {
      if (!driven[net]) continue;
      readers[net].push_back(gate);
      ++awaited[gate];
    }
    if (awaited[gate] == 0) order.push_back(gate);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const std::uint32_t reader : readers[gates_[order[next]].output]) {
      if (--awaited[reader] == 0) order.push_back(reader);
    }
  }
  if (order.size() != gates_.size()) throw Error("the mapped netlist has a combinational loop");
  return order;
}

void GateSimulator::connect(const std::vector<GateSource>& sources) {
  std::uint32_t longest = 1;
  for (const std::uint32_t index : gate_order(sources)) {
    Gate& gate = gates_[index];
    const auto& [output, variables] = sources[index];
    const double load = nets_[gate.output].load;
    for (std::uint32_t i = 0; i < variables.size(); ++i) {
      const double slew = nets_[variables[i]].slew;
      const std::array delay = {pin_delay(*output, i, false, load, slew),
                                pin_delay(*output, i, true, load, slew)};
      nets_[variables[i]].fanouts.push_back(
          {index, i, delay, energy_by_row(output->energies, i, output->truth, load, slew)});
      longest = std::max({longest, delay[0], delay[1]});
    }
    for (const auto& arc : output->arcs) {
      const double slew = arc.variable < variables.size() ? nets_[variables[arc.variable]].slew : 0;
      nets_[gate.output].slew += arc.slew.at(load, slew) / static_cast<double>(output->arcs.size());
    }
    gate.row = row_of(variables);
    nets_[gate.output].level = gate.truth[gate.row] != 0;
  }
  wheel_.resize(std::bit_ceil(longest + 1));
}

void GateSimulator::connect_pins(const CellSource& cell) {
  const auto& [type, variables] = cell;
  if (type->input_energies.empty()) return;
  const auto index = static_cast<std::uint32_t>(cell_rows_.size());
  cell_rows_.push_back(row_of(variables));
  for (std::uint32_t i = 0; i < variables.size(); ++i) {
    NetState& net = nets_[variables[i]];
    const TruthTable levels = truth_of_variable(i, variables.size());
    net.pins.push_back({index, i, energy_by_row(type->input_energies, i, levels, 0, net.slew)});
  }
}

bool GateSimulator::knows_internal_energy() const {
  return std::ranges::all_of(types_, [](const auto& entry) { return entry.second.has_energy; });
}

std::uint32_t GateSimulator::row_of(const std::vector<Net>& variables) const {
  std::uint32_t row = 0;
  for (std::size_t i = 0; i < variables.size(); ++i) row |= (level(variables[i]) ? 1U : 0U) << i;
  return row;
}

void GateSimulator::toggle(Net net) {
  NetState& changed = nets_[net];
  changed.level = !changed.level;
  changed.due = 0;
  ++activity_.toggles;
  activity_.switched_pf += changed.load;
  for (const auto& fanout : changed.fanouts) gates_[fanout.gate].row ^= 1U << fanout.variable;
  activity_.internal_pj += changed.due_pj;
  for (const auto& pin : changed.pins) {
    const std::uint32_t row = cell_rows_[pin.cell] ^= 1U << pin.variable;
    if (!pin.energy.empty()) activity_.internal_pj += pin.energy[row];
  }
  toggled_.push_back(net);
}

void GateSimulator::schedule_readers(Net net) {
  for (const auto& fanout : nets_[net].fanouts) {
    const Gate& gate = gates_[fanout.gate];
    const std::uint8_t wanted = gate.truth[gate.row];
    NetState& output = nets_[gate.output];
    if ((wanted != 0) == output.level) {
      output.due = 0;
    } else if (output.due == 0) {
      output.due = now_ + fanout.delay[wanted];
      output.due_pj = fanout.energy.empty() ? 0 : fanout.energy[gate.row];
      wheel_[output.due & (wheel_.size() - 1)].push_back(gate.output);
      ++queued_;
    }
  }
}

// No gate answers in zero time, so each flip-flop sees the levels from before the edge.
void GateSimulator::clock_flip_flops() {
  for (const auto& [type, variables] : flip_flops_) {
    drive(variables.back(), (*type->next_state)[row_of(variables)] != 0);
  }
}

void GateSimulator::drive(Net net, bool level) {
  if (nets_[net].level != level) toggle(net);
}

// Gates answer only once all of an instant's toggles are in, so the order of those does not matter.
void GateSimulator::settle() {
  while (queued_ > 0 || !toggled_.empty()) {
    for (const Net net : toggled_) schedule_readers(net);
    toggled_.clear();
    auto& events = wheel_[++now_ & (wheel_.size() - 1)];
    for (const Net net : events) {
      if (nets_[net].due == now_) toggle(net);
    }
    queued_ -= events.size();
    events.clear();
  }
  for (auto& net : nets_) {
    if (std::exchange(net.settled_level, net.level) != net.level) activity_.needed_pf += net.load;
  }
}

Activity GateSimulator::take_activity() { return std::exchange(activity_, {}); }

}  // namespace quatrot::measure
