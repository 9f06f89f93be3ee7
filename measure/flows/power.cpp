#include "measure/flows/power.hpp"

#include <algorithm>

#include "generator/spec/kind.hpp"
#include "measure/gates/simulator.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/cosim/wires.hpp"

namespace quatrot::measure {
namespace {

// So many results pass before the count starts, so that the pipeline is full and steady.
constexpr std::size_t warm_up_results = 8;
// A kept matrix has its full throughput only while q stays the same.
constexpr std::size_t vectors_of_a_kept_matrix = 100;
constexpr int max_idle_clocks = 1000;  // These come on top of the latency.

std::vector<Inputs> power_inputs(const Spec& spec, const std::vector<Rotation>& rotations) {
  std::vector<Inputs> inputs;
  for (const auto& rotation : rotations) {
    if (const auto codes = codes_for(spec, rotation)) inputs.push_back(*codes);
    if (inputs.size() == warm_up_results + power_results) break;
  }
  if (inputs.empty()) throw Error(no_usable_rotation);
  if (rates_of(spec).new_q_stall == 0) return inputs;
  for (std::size_t i = 0; i < inputs.size(); ++i)
    inputs[i] = with_quaternion(quaternion_of(inputs[i - i % vectors_of_a_kept_matrix]), inputs[i]);
  return inputs;
}

/// Offers an input on every clock and takes every result, through either interface.
class GateBench {
 public:
  GateBench(const Spec& spec, const Netlist& netlist, const Library& library,
            std::vector<Inputs> inputs)
      : spec_(spec),
        ports_(netlist.ports),
        gates_(netlist, library),
        reference_(reference_for(spec)),
        inputs_(std::move(inputs)) {
    if (!spec.clocked()) return;
    set(reset_port(spec), spec.reset == Reset::sync);
    gates_.settle();
  }

  /// Runs until `count` more results have come, and returns what switched meanwhile.
  Activity run(std::size_t count, const Deadline& deadline) {
    int idle = 0;
    for (const std::size_t goal = received_ + count; received_ < goal;) {
      idle = cycle() ? 0 : idle + 1;
      if (idle > spec_.stages + max_idle_clocks)
        throw StepFailure("the mapped netlist gives no results", "");
      if (has_passed(deadline)) throw StepFailure("the gate-level simulation was stopped", "");
    }
    return gates_.take_activity();
  }

  [[nodiscard]] bool knows_internal_energy() const { return gates_.knows_internal_energy(); }

 private:
  [[nodiscard]] const Inputs& input(std::size_t i) const { return inputs_[i % inputs_.size()]; }
  [[nodiscard]] bool is_high(const std::string& port) const {
    return gates_.level(ports_.at(port)[0]);
  }
  void set(const std::string& port, bool level) { gates_.drive(ports_.at(port)[0], level); }

  [[nodiscard]] std::span<const Net> nets_of(const Field& field, const char* tdata) const {
    const auto [port, offset, bits] = cosim::lane_of(spec_, field, tdata);
    return std::span(ports_.at(port)).subspan(offset, bits);
  }

  void offer(const Inputs& codes) {
    for (std::size_t i = 0; i < signature_.inputs.size(); ++i) {
      int bit = 0;
      for (const Net net : nets_of(signature_.inputs[i], "s_axis_tdata"))
        gates_.drive(net, ((codes[i] >> bit++) & 1) != 0);
    }
  }

  void check_result(const Inputs& codes) const {
    const Outputs expected = reference_(codes);
    bool matches = true;
    for (std::size_t i = 0; i < signature_.outputs.size(); ++i) {
      const auto nets = nets_of(signature_.outputs[i], "m_axis_tdata");
      for (std::size_t bit = 0; bit < nets.size(); ++bit)
        matches &=
            gates_.level(nets[bit]) == ((expected.values[i].limbs[bit / 64] >> bit % 64 & 1) != 0);
    }
    for (const std::string& flag : signature_.flags)
      matches &= is_high(flag) == expected.flag(flag);
    if (matches) return;
    throw StepFailure(
        "the mapped netlist differs from the golden model for " + cosim::inputs_text(spec_, codes),
        "");
  }

  void rising_edge() {
    set("clk", true);
    gates_.clock_flip_flops();
    set(reset_port(spec_), spec_.reset != Reset::sync);
    set(protocol_.in_valid, true);
    set(protocol_.advance, true);
  }

  /// Whether a result came.
  bool cycle() {
    if (spec_.clocked()) rising_edge();
    offer(input(sent_));
    gates_.settle();
    if (spec_.clocked()) {
      set("clk", false);
      gates_.settle();
    }
    if (!protocol_.has_ready || is_high("s_axis_tready")) ++sent_;
    if (spec_.clocked() && !is_high(protocol_.out_valid)) return false;
    check_result(input(received_++));
    return true;
  }

  const Spec& spec_;
  const Protocol& protocol_ = protocol_of(spec_);
  Signature signature_ = signature_of(spec_);
  const std::map<std::string, std::vector<Net>>& ports_;
  GateSimulator gates_;
  Reference reference_;
  std::vector<Inputs> inputs_;
  std::size_t sent_ = 0;
  std::size_t received_ = 0;
};

}  // namespace

Energy measure_energy(const Spec& spec, const Netlist& netlist, const Library& library,
                      const std::vector<Rotation>& rotations, const Deadline& deadline) {
  const double volts = supply_voltage(library);
  GateBench bench(spec, netlist, library, power_inputs(spec, rotations));
  bench.run(warm_up_results, deadline);
  const std::size_t count = affordable_vectors(spec, power_results);
  const Activity activity = bench.run(count, deadline);
  const auto results = static_cast<double>(count);
  const double picojoules_per_pf = volts * volts / 2 / results;
  return {
      activity.switched_pf * picojoules_per_pf,
      std::max(0.0, activity.switched_pf - activity.needed_pf) * picojoules_per_pf,
      static_cast<double>(activity.toggles) / results,
      bench.knows_internal_energy() ? std::optional(activity.internal_pj / results) : std::nullopt};
}

}  // namespace quatrot::measure
