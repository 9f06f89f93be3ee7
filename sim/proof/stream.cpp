// The AXI-Stream shell round a pipelined core.

#include "generator/spec/latency.hpp"
#include "sim/proof/pipeline.hpp"
#include "sim/proof/scoreboard.hpp"
#include "sim/proof/words.hpp"

namespace quatrot::proof {
namespace {

Circuit shell_of(const Spec& spec, const Design& design) {
  Circuit shell = flatten(design, spec.name,
                          [&](const Module& module) { return module.ports.contains("out_valid"); });
  if (shell.boxes.size() == 1) return shell;
  throw Unproved(
      fmt::format("{} must hold one core, which is a module with the ports of --interface valid, "
                  "but it holds {}",
                  spec.name, shell.boxes.size()));
}

void check_wiring(const Spec& spec, const Circuit& shell, const Box& core) {
  for (const std::string& port : {std::string("clk"), reset_port(spec)}) {
    if (core.inputs.at(port) == shell.inputs.at(port)) continue;
    throw Unproved(fmt::format("{} of {} is not the port {}", port, core.instance, port));
  }
  for (const Field& field : signature_of(spec).outputs) {
    const Word lane = lane_of(shell.outputs.at("m_axis_tdata"), field);
    if (lane == resized(core.outputs.at(field.name), lane.size())) continue;
    throw Unproved("m_axis_tdata lacks the core's " + field.name + " in a sign-extended lane");
  }
  if (spec.has_overflow() && core.outputs.at("overflow") != shell.outputs.at("overflow")) {
    throw Unproved("overflow is not the core's");
  }
}

/// Registers beside the shell that watch its ports, and the rules that they hold it to.
class Monitor {
 public:
  Monitor(const Spec& spec, Circuit& shell)
      : spec_(spec),
        shell_(shell),
        logic_(shell.logic),
        core_(shell.boxes.at(0)),
        reset_(reset_of(spec, shell)),
        ce_(core_.inputs.at("ce").at(0)),
        sample_(spec, shell),
        waiting_(add_register(shell)),
        offered_(logic_.either(waiting_, sample_.enters)),
        core_valid_(core_.inputs.at("in_valid").at(0)),
        valid_(add_valid_line(spec, shell, shell_has_first_stage(spec) ? offered_ : core_valid_,
                              ce_)) {}

  void check() {
    watch_timing();
    rules_.insert(rules_.end(), sample_.rules.begin(), sample_.rules.end());
    for (const Field& field : signature_of(spec_).inputs) {
      const Word lane = lane_of(shell_.inputs.at("s_axis_tdata"), field);
      const Word& port = core_.inputs.at(field.name);
      for (int i = 0; i < field.width; ++i) {
        // Beside the core runs the input that its result was made from.
        const Bit used = add_delay_line(shell_, port[i], core_spec(spec_).stages, ce_).back();
        watch_bit(fmt::format("bit {} of {}", i, field.name), lane[i], used);
      }
    }
    watch_bit("tlast", shell_.input("s_axis_tlast"), shell_.output("m_axis_tlast"));
    const Word& tuser = shell_.inputs.at("s_axis_tuser");
    for (std::size_t i = 0; i < tuser.size(); ++i) {
      watch_bit(fmt::format("bit {} of tuser", i), tuser[i],
                shell_.outputs.at("m_axis_tuser").at(i));
    }
    const Bit core_is_wrong = logic_.differ(core_.outputs.at("out_valid").at(0), valid_.out_valid);
    check_rules(shell_, reset_, invert(core_is_wrong), rules_);
  }

 private:
  Bit unless_reset(Bit bit) { return logic_.both(invert(reset_), bit); }

  void watch_timing() {
    const Bit ready = add_register(shell_);
    const Bit moves = logic_.either(shell_.input("m_axis_tready"), invert(valid_.out_valid));
    const Bit stays = logic_.both(offered_, invert(moves));
    load_register(shell_, waiting_, unless_reset(stays));
    load_register(shell_, ready, unless_reset(invert(stays)));
    const Bit shown = spec_.reset == Reset::async_low ? unless_reset(ready) : ready;
    const Bit wrong_entry =
        logic_.differ(core_valid_, shell_has_first_stage(spec_) ? valid_.stages.front() : offered_);
    rules_ = {
        {"m_axis_tvalid is wrong", logic_.differ(shell_.output("m_axis_tvalid"), valid_.out_valid)},
        {"the core's ce is wrong", unless_reset(logic_.differ(ce_, moves))},
        {"s_axis_tready is wrong", logic_.differ(shell_.output("s_axis_tready"), shown)},
        {"the core's in_valid is wrong", unless_reset(logic_.both(moves, wrong_entry))}};
  }

  void watch_bit(const std::string& name, Bit entering, Bit leaving) {
    const Bit noted = add_delay_line(shell_, entering, 1, sample_.chosen).back();
    rules_.push_back({name + " is changed, or comes out with another sample",
                      logic_.both(sample_.due, logic_.differ(noted, leaving))});
  }

  const Spec& spec_;
  Circuit& shell_;
  Logic& logic_;
  const Box& core_;
  Bit reset_;
  Bit ce_;
  Scoreboard sample_;
  Bit waiting_;  // A sample is in the skid buffer.
  Bit offered_;
  Bit core_valid_;
  ValidLine valid_;
  std::vector<Rule> rules_;
};

}  // namespace

std::string core_of(const Spec& spec, const Design& design) {
  return shell_of(spec, design).boxes.at(0).module;
}

void check_stream(const Spec& spec, const Design& design) {
  flatten(design, spec.name);  // Refuses a loop that runs through the core.
  Circuit shell = shell_of(spec, design);
  check_clocking(spec, shell);
  check_wiring(spec, shell, shell.boxes.at(0));
  allow_reset_pulses(spec, shell);
  Monitor(spec, shell).check();
}

}  // namespace quatrot::proof
