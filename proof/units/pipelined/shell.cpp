#include "proof/units/pipelined/shell.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/spec/structure.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/logic/words.hpp"
#include "proof/verilog/flatten.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {

Circuit shell_of(const Spec& spec, const Design& design, const std::string& also_closed) {
  Circuit shell = flatten(design, spec.name, [&](const Module& module) {
    return module.ports.contains("out_valid") || module.ports.contains(also_closed);
  });
  auto& boxes = shell.boxes;
  const auto others = std::partition(boxes.begin(), boxes.end(), [&](const Box& box) {
    return design.at(box.module).ports.contains("out_valid");
  });
  if (const auto cores = others - boxes.begin(); cores != 1) {
    throw Unproved(
        fmt::format("{} must hold one core, which is a module with the ports of --interface valid, "
                    "but it holds {}",
                    spec.name, cores));
  }
  return shell;
}

void check_shell_wiring(const Spec& spec, const Design& design, Circuit& shell) {
  flatten(design, spec.name);  // This refuses a loop that runs through the core.
  check_clocking(spec, shell);
  const Box& core = shell.boxes.at(0);
  for (const std::string& port : {std::string("clk"), reset_port(spec)}) {
    if (core.inputs.at(port) == shell.inputs.at(port)) continue;
    throw Unproved(fmt::format("{} of {} is not the port {}", port, core.instance, port));
  }
  for (const Field& field : signature_of(spec).outputs) {
    const BitVector lane = lane_of(shell.outputs.at("m_axis_tdata"), field);
    if (lane == resized(core.outputs.at(field.name), lane.size())) continue;
    throw Unproved("m_axis_tdata lacks the core's " + field.name + " in a sign-extended lane");
  }
  if (spec.has_overflow() && core.outputs.at("overflow") != shell.outputs.at("overflow")) {
    throw Unproved("overflow is not the core's");
  }
  allow_reset_pulses(spec, shell);
}

ShellMonitor::ShellMonitor(const Spec& spec, Circuit& shell, Entry entry)
    : logic(shell.logic),
      core(shell.boxes.at(0)),
      reset(reset_of(spec, shell)),
      ce(core.inputs.at("ce").at(0)),
      core_valid(core.inputs.at("in_valid").at(0)),
      admits(logic.both(core_valid, ce)),
      sample(spec, shell, entry == Entry::core ? std::optional(admits) : std::nullopt),
      waiting(add_register(shell)),
      offered(logic.either(waiting, sample.enters)),
      spec_(spec),
      shell_(shell),
      has_first_stage_(entry == Entry::first_stage),
      valid_(
          add_valid_line(spec, spec.stages, shell, has_first_stage_ ? offered : core_valid, ce)) {}

void ShellMonitor::watch_timing(Literal presented) {
  const Literal ready = add_register(shell_);
  const Literal moves = logic.either(shell_.input("m_axis_tready"), invert(valid_.out_valid));
  const Literal stays = logic.both(offered, invert(logic.both(moves, presented)));
  load_register(shell_, waiting, unless_reset(stays));
  load_register(shell_, ready, unless_reset(invert(stays)));
  Literal shown = spec_.reset == Reset::async_low ? unless_reset(ready) : ready;
  // Without a skid buffer, a sample enters only when the core moves, and so none waits.
  if (structure_of(spec_).is_bare) shown = moves;
  const Literal wrong_entry =
      logic.differ(core_valid, has_first_stage_ ? valid_.stages.front() : presented);
  rules.insert(
      rules.end(),
      {{"m_axis_tvalid is wrong", logic.differ(shell_.output("m_axis_tvalid"), valid_.out_valid)},
       {"the core's ce is wrong", unless_reset(logic.differ(ce, moves))},
       {"s_axis_tready is wrong", logic.differ(shell_.output("s_axis_tready"), shown)},
       {"the core's in_valid is wrong", unless_reset(logic.both(moves, wrong_entry))}});
  rules.insert(rules.end(), sample.rules.begin(), sample.rules.end());
}

void ShellMonitor::watch_bit(const std::string& name, Literal entering, Literal leaving) {
  const Literal noted = add_delay_line(shell_, entering, 1, sample.chosen).back();
  rules.push_back({name + " is changed, or comes out with another sample",
                   logic.both(sample.due, logic.differ(noted, leaving))});
}

void ShellMonitor::watch_side_band(const std::function<Literal(Literal)>& entering) {
  watch_bit("tlast", entering(shell_.input("s_axis_tlast")), shell_.output("m_axis_tlast"));
  const BitVector& tuser = shell_.inputs.at("s_axis_tuser");
  for (std::size_t i = 0; i < tuser.size(); ++i) {
    watch_bit(fmt::format("bit {} of tuser", i), entering(tuser[i]),
              shell_.outputs.at("m_axis_tuser").at(i));
  }
}

void ShellMonitor::check() {
  const Literal core_is_wrong = logic.differ(core.outputs.at("out_valid").at(0), valid_.out_valid);
  check_rules(shell_, reset, invert(core_is_wrong), rules);
}

}  // namespace quatrot::proof
