#include "proof/units/pipelined/steps.hpp"

#include <fmt/format.h>

#include "proof/arithmetic/dots.hpp"
#include "proof/units/layers.hpp"
#include "proof/units/pipelined/core.hpp"
#include "proof/units/pipelined/shell.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {

namespace {

// Beside the core runs each input that its result was made from.
void check_skid_buffer(const kind::Pipelined& kind, const Spec& spec, const Design& design) {
  Circuit shell = shell_of(spec, design);
  check_shell_wiring(spec, design, shell);
  ShellMonitor monitor(spec, shell,
                       kind.shell_has_first_stage ? ShellMonitor::Entry::first_stage
                                                  : ShellMonitor::Entry::handshake);
  monitor.watch_timing(monitor.offered);
  for (const Field& field : signature_of(spec).inputs) {
    const BitVector lane = lane_of(shell.inputs.at("s_axis_tdata"), field);
    for (int i = 0; i < field.width; ++i) {
      const Literal pin = monitor.core.inputs.at(field.name)[i];
      monitor.watch_bit(fmt::format("bit {} of {}", i, field.name), lane[i],
                        add_delay_line(shell, pin, kind.core.stages, monitor.ce).back());
    }
  }
  monitor.watch_side_band([](Literal entering) { return entering; });
  monitor.check();
}

void prove_shell(const kind::Pipelined& kind, Prover& prover, const std::string& core) {
  prover.step("stream", "induction", [&] {
    check_skid_buffer(kind, prover.spec, prover.design);
    return "no sample is dropped, repeated, reordered or changed";
  });
  prover.prove_wide_user("induction", [&](const Design& wide) {
    // A module's key holds its parameters, so this is the module that the other steps prove.
    if (shell_of(prover.spec, wide).boxes[0].module != core)
      throw Unproved("the core changes with USER_WIDTH");
    check_skid_buffer(kind, prover.spec, wide);
  });
}

}  // namespace

void prove_unit(const kind::Pipelined& kind, Prover& prover) {
  const Spec& spec = prover.spec;
  const Signature signature = signature_of(spec);
  const bool has_shell = protocol_of(spec).has_ready;
  std::string core = spec.name;
  Circuit circuit = prover.read([&] {
    if (has_shell) core = shell_of(spec, prover.design).boxes[0].module;
    check_ports(prover.design.at(core), core_ports(spec, signature));
    return core;
  });
  prover.function = prove_core_latency(prover, kind.core, signature, circuit);
  if (spec.clocked()) prove_core_valid(prover, kind.core, std::move(circuit));
  if (has_shell) prove_shell(kind, prover, core);

  compare_with_model(prover);
  const auto cut_core = [&] { return cut_at_blocks(spec, signature, prover.design, core); };
  if (!spec.rotates()) return prove_matrix(prover, cut_core);
  Datapath matrix;
  const auto cut_dots = [&](const LayerEquations& layer) {
    matrix = cut_core();
    return split_off_dots(layer, signature.inputs, prover.design, matrix);
  };
  prove_rotation(prover, cut_dots, [&] { return std::move(matrix); });
}

}  // namespace quatrot::proof
