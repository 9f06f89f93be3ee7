#include "measure/gates/cycle_simulator.hpp"

#include <array>
#include <map>
#include <memory>
#include <utility>

#include "quatrot/error.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::measure {

namespace {

/// A gate's output is the bit of `truth` that its inputs pick, with the first as the lowest.
struct TruthGate {
  std::array<Net, 3> inputs;
  Net output;
  std::uint8_t truth;
};

struct FlipFlop {
  Net clock;
  Net set;
  Net reset;
  Net data;
  Net state;
};

struct PortNets {
  Port port;
  std::vector<Net> nets;
};

struct GateProgram {
  std::size_t net_count = 0;
  std::vector<TruthGate> gates;  // Each comes after those that drive it.
  std::vector<FlipFlop> flip_flops;
  std::vector<PortNets> ports;
};

TruthGate gate_of(const Instance& cell) {
  static const std::map<std::string, std::uint8_t> truths = {
      {"$_NOT_", 0x55},  {"$_AND_", 0x88},    {"$_OR_", 0xee},    {"$_XOR_", 0x66},
      {"$_XNOR_", 0x99}, {"$_MUX_", 0xca},    {"$_BUF_", 0xaa},   {"$_NAND_", 0x77},
      {"$_NOR_", 0x11},  {"$_ANDNOT_", 0x22}, {"$_ORNOT_", 0xbb}, {"$_NMUX_", 0x35}};
  const auto truth = truths.find(cell.type);
  if (truth == truths.end())
    throw Error("the netlist has the cell " + cell.type + ", which quatrot cannot simulate");
  const auto pin = [&](const char* name) {
    return cell.pins.contains(name) ? cell.pins.at(name) : net_low;
  };
  return {{pin("A"), pin("B"), pin("S")}, pin("Y"), truth->second};
}

// This is Kahn's algorithm.
std::vector<TruthGate> in_order(const std::vector<TruthGate>& gates, std::size_t net_count) {
  std::vector<bool> is_driven(net_count);
  for (const TruthGate& gate : gates) is_driven[gate.output] = true;
  std::vector<std::vector<std::size_t>> readers(net_count);
  std::vector<int> waits(gates.size());
  std::vector<TruthGate> ordered;
  for (std::size_t id = 0; id < gates.size(); ++id) {
    for (const Net input : gates[id].inputs) {
      if (!is_driven[input]) continue;
      readers[input].push_back(id);
      ++waits[id];
    }
    if (waits[id] == 0) ordered.push_back(gates[id]);
  }
  for (std::size_t done = 0; done < ordered.size(); ++done) {
    for (const std::size_t reader : std::exchange(readers[ordered[done].output], {})) {
      if (--waits[reader] == 0) ordered.push_back(gates[reader]);
    }
  }
  if (ordered.size() < gates.size()) throw Error("the netlist has a combinational loop");
  return ordered;
}

class CycleSimulator {
 public:
  CycleSimulator(std::shared_ptr<const GateProgram> program, std::uint64_t seed,
                 cosim::PowerOn power_on)
      : program_(std::move(program)), levels_(program_->net_count) {
    Random random(seed);
    const auto any_level = [&] {
      return power_on == cosim::PowerOn::random ? random() & 1 : power_on == cosim::PowerOn::ones;
    };
    for (const FlipFlop& flip_flop : program_->flip_flops) levels_[flip_flop.state] = any_level();
    levels_[net_undefined] = any_level();
    levels_[net_high] = 1;
    // With its clock high, no flip-flop sees an edge at the start.
    clocks_.assign(program_->flip_flops.size(), 1);
    for (const PortNets& port : program_->ports) bytes_.emplace_back((port.nets.size() + 7) / 8);
  }

  std::vector<cosim::Pin> pins() {
    std::vector<cosim::Pin> all;
    for (std::size_t i = 0; i < bytes_.size(); ++i) {
      const Port& port = program_->ports[i].port;
      all.push_back({port.name, port.is_input, cosim::Signal(bytes_[i].data(), port.width)});
    }
    return all;
  }

  void eval() {
    each_port_bit(
        true, [](std::uint8_t& level, std::uint8_t& byte, int bit) { level = byte >> bit & 1; });
    do settle();
    while (update_flip_flops());
    each_port_bit(false, [](std::uint8_t& level, std::uint8_t& byte, int bit) {
      byte = (byte & ~(1 << bit)) | level << bit;
    });
  }

 private:
  template <class Action>
  void each_port_bit(bool of_inputs, const Action& act) {
    for (std::size_t i = 0; i < bytes_.size(); ++i) {
      const auto& [port, nets] = program_->ports[i];
      for (std::size_t bit = 0; bit < nets.size() && port.is_input == of_inputs; ++bit)
        act(levels_[nets[bit]], bytes_[i][bit / 8], static_cast<int>(bit % 8));
    }
  }

  void settle() {
    std::uint8_t* const levels = levels_.data();
    for (const auto& [inputs, output, truth] : program_->gates) {
      const int row = levels[inputs[0]] | levels[inputs[1]] << 1 | levels[inputs[2]] << 2;
      levels[output] = truth >> row & 1;
    }
  }

  /// Returns whether any changed. All take their data before any gives its new state.
  bool update_flip_flops() {
    changed_.clear();
    for (std::size_t i = 0; i < clocks_.size(); ++i) {
      const auto& [clock, set, reset, data, state] = program_->flip_flops[i];
      const bool rises = std::exchange(clocks_[i], levels_[clock]) < levels_[clock];
      const int next = (levels_[rises ? data : state] | levels_[set]) & ~levels_[reset];
      if (next != levels_[state]) changed_.push_back(state);
    }
    for (const Net state : changed_) levels_[state] ^= 1;
    return !changed_.empty();
  }

  std::shared_ptr<const GateProgram> program_;
  std::vector<std::uint8_t> levels_;
  std::vector<std::uint8_t> clocks_;              // Each flip-flop's clock last had this level.
  std::vector<std::vector<std::uint8_t>> bytes_;  // A bench reads and writes each port here.
  std::vector<Net> changed_;
};

}  // namespace

SimulationMaker cycle_simulator(const Netlist& gates, const std::vector<Port>& ports) {
  const auto program = std::make_shared<GateProgram>();
  program->net_count = gates.net_count;
  for (const Instance& cell : gates.instances) {
    const auto& pins = cell.pins;
    if (cell.type == "$_DFFSR_PPP_") {
      program->flip_flops.push_back(
          {pins.at("C"), pins.at("S"), pins.at("R"), pins.at("D"), pins.at("Q")});
    } else {
      program->gates.push_back(gate_of(cell));
    }
  }
  program->gates = in_order(program->gates, gates.net_count);
  for (const Port& port : ports) {
    const auto nets = gates.ports.find(port.name);
    if (nets == gates.ports.end() || std::ssize(nets->second) != port.width)
      throw Error("the netlist lacks the port " + port.name + ", or has it with another width");
    program->ports.push_back({port, nets->second});
  }
  return [program](std::uint64_t seed, cosim::PowerOn power_on) {
    const auto simulator = std::make_shared<CycleSimulator>(program, seed, power_on);
    const auto eval = [](void* instance, std::uint64_t /*nanoseconds*/) -> const char* {
      static_cast<CycleSimulator*>(instance)->eval();
      return nullptr;
    };
    return cosim::Simulation("the netlist", simulator, eval, simulator->pins());
  };
}

}  // namespace quatrot::measure
