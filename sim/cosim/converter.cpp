#include "sim/cosim/converter.hpp"

#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/wires.hpp"

namespace quatrot {

struct Converter::State {
  explicit State(const Spec& spec)
      : simulation({.verilog = generate(spec), .top = spec.name, .show_progress = true}),
        wires(simulation, spec),
        clk(simulation.signal("clk")),
        clocked(spec.clocked()),
        streams(spec.interface == Interface::axis),
        patience(2 * (spec.stages + spec.clocks_per_result())) {}

  void settle() {
    clk.set_bit(false);
    simulation.eval();
  }

  void rise() {
    if (!clocked) return;
    clk.set_bit(true);
    simulation.eval();
  }

  cosim::Simulation simulation;
  cosim::Wires wires;
  cosim::Signal clk;
  bool clocked;
  bool streams;
  int patience;
};

Converter::Converter(const Spec& spec) : state_(std::make_unique<State>(spec)) {
  state_->wires.advance.set_bit(true);
  state_->wires.in_valid.set_bit(false);
  for (const bool reset : {true, false}) {
    state_->wires.set_reset(reset);
    state_->settle();
    state_->rise();
  }
}

Converter::~Converter() = default;

std::vector<Result> Converter::convert(std::span<const Quaternion> inputs) {
  const cosim::Wires& wires = state_->wires;
  std::vector<Result> results;
  results.reserve(inputs.size());
  std::size_t sent = 0;
  for (int waited = 0; results.size() < inputs.size(); ++waited) {
    if (waited > state_->patience) throw Error("the unit gives no result; try quatrot verify");
    const bool offer = sent < inputs.size();
    if (offer) wires.set_input(inputs[sent]);
    wires.in_valid.set_bit(offer);
    state_->settle();
    if (offer && (!state_->streams || wires.in_ready.high())) ++sent;
    if (!state_->clocked || wires.out_valid.high()) {
      results.push_back(wires.result());
      waited = 0;
    }
    state_->rise();
  }
  return results;
}

}  // namespace quatrot
