#include "sim/sweep/measure/power.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/spec/ports.hpp"
#include "sim/sweep/gates/simulator.hpp"

namespace quatrot::sweep {
namespace {

// Results that pass before the count starts, so that the pipeline is full and its flow is steady.
constexpr std::size_t warm_up_results = 8;
constexpr std::size_t max_idle_clocks = 1000;

std::vector<Quaternion> power_inputs(const Spec& spec, const std::vector<Rotation>& rotations) {
  std::vector<Quaternion> inputs;
  for (const auto& rotation : rotations) {
    if (const auto q = codes_for(spec, rotation)) inputs.push_back(*q);
    if (inputs.size() == warm_up_results + power_results) break;
  }
  if (inputs.empty()) throw Error(no_usable_rotation);
  return inputs;
}

/// Offers an input on every clock and takes every result, through either interface.
class GateBench {
 public:
  GateBench(const Spec& spec, const Netlist& netlist, const Library& library,
            std::vector<Quaternion> inputs)
      : spec_(spec),
        ports_(netlist.ports),
        gates_(netlist, library),
        model_(spec),
        inputs_(std::move(inputs)) {
    if (!spec.clocked()) return;
    set(reset_port(spec), spec.reset == Reset::sync);
    gates_.settle();
  }

  /// Runs until `count` more results have come, and returns what switched meanwhile.
  Activity run(std::size_t count, const Deadline& deadline) {
    std::size_t idle = 0;
    for (const std::size_t goal = received_ + count; received_ < goal;) {
      idle = cycle() ? 0 : idle + 1;
      if (idle > max_idle_clocks) throw StepFailure("the mapped netlist gives no results", "");
      if (has_passed(deadline)) throw StepFailure("the gate-level simulation was stopped", "");
    }
    return gates_.take_activity();
  }

  [[nodiscard]] bool knows_internal_energy() const { return gates_.knows_internal_energy(); }

 private:
  [[nodiscard]] bool streams() const { return spec_.interface == Interface::axis; }
  [[nodiscard]] const Quaternion& input(std::size_t i) const { return inputs_[i % inputs_.size()]; }
  [[nodiscard]] bool is_high(const char* port) const { return gates_.level(ports_.at(port)[0]); }
  void set(const std::string& port, bool level) { gates_.drive(ports_.at(port)[0], level); }

  void offer(const Quaternion& q) {
    for (std::size_t i = 0; i < q.size(); ++i) {
      const std::size_t lane = spec_.order == Order::xyzw ? (i + 3) % 4 : i;
      const int bits = streams() ? lane_bits(spec_.width) : spec_.width;
      const Net* const nets = streams() ? &ports_.at("s_axis_tdata").at(lane * bits)
                                        : ports_.at(component_names[i]).data();
      for (int bit = 0; bit < bits; ++bit) gates_.drive(nets[bit], ((q[i] >> bit) & 1) != 0);
    }
  }

  [[nodiscard]] Code entry(std::size_t i) const {
    const Net* const nets = streams()
                                ? &ports_.at("m_axis_tdata").at(i * lane_bits(spec_.out_width))
                                : ports_.at(entry_names[i]).data();
    Code code;
    for (int bit = 0; bit < 64 * static_cast<int>(code.limbs.size()); ++bit) {
      const bool level = gates_.level(nets[std::min(bit, spec_.out_width - 1)]);
      code.limbs[bit / 64] |= std::uint64_t{level} << (bit % 64);
    }
    return code;
  }

  void check_result(const Quaternion& q) const {
    Result actual;
    for (std::size_t i = 0; i < actual.r.size(); ++i) actual.r[i] = entry(i);
    actual.overflow = spec_.has_overflow() && is_high("overflow");
    actual.invalid = spec_.has_invalid() && is_high("invalid");
    if (actual == model_(q)) return;
    throw StepFailure(fmt::format("the mapped netlist differs from the golden model for q = ({})",
                                  fmt::join(q, ", ")),
                      "");
  }

  void rising_edge() {
    set("clk", true);
    gates_.clock_flip_flops();
    set(reset_port(spec_), spec_.reset != Reset::sync);
    set(streams() ? "s_axis_tvalid" : "in_valid", true);
    set(streams() ? "m_axis_tready" : "ce", true);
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
    if (!streams() || is_high("s_axis_tready")) ++sent_;
    if (spec_.clocked() && !is_high(streams() ? "m_axis_tvalid" : "out_valid")) return false;
    check_result(input(received_++));
    return true;
  }

  const Spec& spec_;
  const std::map<std::string, std::vector<Net>>& ports_;
  GateSimulator gates_;
  Model model_;
  std::vector<Quaternion> inputs_;
  std::size_t sent_ = 0;
  std::size_t received_ = 0;
};

}  // namespace

Energy measure_energy(const Spec& spec, const Netlist& netlist, const Library& library,
                      const std::vector<Rotation>& rotations, const Deadline& deadline) {
  const double volts = supply_voltage(library);
  GateBench bench(spec, netlist, library, power_inputs(spec, rotations));
  bench.run(warm_up_results, deadline);
  const Activity activity = bench.run(power_results, deadline);
  const double picojoules_per_pf = volts * volts / 2 / power_results;
  return {activity.switched_pf * picojoules_per_pf,
          std::max(0.0, activity.switched_pf - activity.needed_pf) * picojoules_per_pf,
          static_cast<double>(activity.toggles) / power_results,
          bench.knows_internal_energy() ? std::optional(activity.internal_pj / power_results)
                                        : std::nullopt};
}

}  // namespace quatrot::sweep
