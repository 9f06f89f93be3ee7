#include "proof/units/prover.hpp"

#include <fmt/format.h>

#include <chrono>

#include "proof/verilog/flatten.hpp"
#include "quatrot/generate.hpp"

namespace quatrot::proof {

Prover::Prover(const Spec& unit, const Prover& outer, Design read, const std::string& module,
               Prover* whole)
    : spec(unit),
      options(outer.options),
      promises(outer.promises),
      design(std::move(read)),
      is_part_(true),
      whole_(whole) {
  design[spec.name] = design.at(module);
}

void Prover::step(const char* name, const char* method, const std::function<std::string()>& take) {
  if (whole_ != nullptr) return whole_->step(name, method, take);
  if (is_part_) {
    take();
    return;
  }
  ProofStep taken{name, method};
  const auto start = std::chrono::steady_clock::now();
  const auto report = [&] {
    taken.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    steps.push_back(taken);
    if (options.on_step) options.on_step(taken);
  };
  try {
    taken.finding = take();
  } catch (const std::runtime_error&) {
    report();
    throw;
  }
  report();
}

std::optional<Progress> Prover::timer(const char* work) const {
  return options.show_progress ? std::make_optional<Progress>(work, 0) : std::nullopt;
}

Circuit Prover::read(const std::function<std::string()>& pick) {
  if (is_part_) return flatten(design, pick ? pick() : spec.name);
  Circuit circuit;
  step("read", "Yosys, Verilator", [&] {
    const auto progress = timer("reading");
    verilog = options.verilog ? *options.verilog : generate(spec);
    promises = cosim::promises_of(spec, verilog);
    design = read_design(verilog, spec.name, options.parameters);
    check_ports(design.at(spec.name), ports_of(spec));
    circuit = flatten(design, pick ? pick() : spec.name);
    return fmt::format("{} has the right ports, and no latch or loop", spec.name);
  });
  return circuit;
}

void Prover::prove_wide_user(const char* method, const std::function<void(const Design&)>& check) {
  if (is_part_ || !cosim::can_widen_user(spec, verilog)) return;
  step("tuser", method, [&] {
    const auto progress = timer("reading again");
    cosim::Parameters parameters = options.parameters;
    parameters["USER_WIDTH"] = cosim::wide_user_bits;
    const Design wide = read_design(verilog, spec.name, parameters);
    check_ports(wide.at(spec.name), cosim::wide_user_ports(spec));
    check(wide);
    return fmt::format("the same holds with USER_WIDTH {}", cosim::wide_user_bits);
  });
}

}  // namespace quatrot::proof
