#include "sim/cosim/converter.hpp"

#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/admission.hpp"
#include "sim/cosim/timing/model.hpp"

namespace quatrot {
namespace {

cosim::VerilogSource admitted_design(const Spec& spec, const std::optional<UnitFile>& file) {
  cosim::VerilogSource design{
      .verilog = file ? file->verilog : generate(spec), .top = spec.name, .show_progress = true};
  if (!file) return design;
  design.source = file->name;
  cosim::admit(design, ports_of(spec), true);
  return design;
}

}  // namespace

Converter::Converter(const Spec& spec, const std::optional<UnitFile>& file)
    : spec_(spec), simulation_(admitted_design(spec, file)) {
  wires_.advance.set_bit(true);
  wires_.in_valid.set_bit(false);
  for (const bool reset : {true, false}) {
    wires_.set_reset(reset);
    set_clock(false);
    set_clock(true);
  }
}

void Converter::set_clock(bool level) {
  clk_.set_bit(level);
  simulation_.eval();
}

std::vector<Outputs> Converter::convert(std::span<const Inputs> inputs) {
  const bool has_ready = protocol_of(spec_).has_ready;
  const int longest_wait = cosim::longest_wait(rates_of(spec_));
  std::vector<Outputs> results;
  results.reserve(inputs.size());
  std::size_t sent = 0;
  for (int waited = 0; results.size() < inputs.size(); ++waited) {
    if (waited > longest_wait) throw Error("the unit gives no result; try quatrot verify");
    const bool offer = sent < inputs.size();
    if (offer) wires_.set_inputs(inputs[sent]);
    wires_.in_valid.set_bit(offer);
    set_clock(false);
    if (offer && (!has_ready || wires_.in_ready.high())) ++sent;
    if (!spec_.clocked() || wires_.out_valid.high()) {
      results.push_back(wires_.result());
      waited = 0;
    }
    if (spec_.clocked()) set_clock(true);
  }
  return results;
}

}  // namespace quatrot
