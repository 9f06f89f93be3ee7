// The AXI-Stream shell round a pipelined core.

#include "generator/spec/latency.hpp"
#include "sim/proof/kept.hpp"
#include "sim/proof/pipeline.hpp"
#include "sim/proof/scoreboard.hpp"
#include "sim/proof/words.hpp"

namespace quatrot::proof {
namespace {

/// Returns the shell with its core as the first box, and any kept matrix as the second.
Circuit shell_of(const Spec& spec, const Design& design) {
  Circuit shell = flatten(design, spec.name, [&](const Module& module) {
    return module.ports.contains("out_valid") ||
           (spec.keeps_matrix() && module.ports.contains("done"));
  });
  auto& boxes = shell.boxes;
  const auto matrices = std::partition(boxes.begin(), boxes.end(), [&](const Box& box) {
    return design.at(box.module).ports.contains("out_valid");
  });
  if (const auto cores = matrices - boxes.begin(); cores != 1) {
    throw Unproved(
        fmt::format("{} must hold one core, which is a module with the ports of --interface valid, "
                    "but it holds {}",
                    spec.name, cores));
  }
  if (spec.keeps_matrix() && boxes.size() != 2)
    throw Unproved(spec.name + " must hold one module with the port done, which keeps the matrix");
  return shell;
}

void check_matrix_wiring(const Circuit& shell, const Box& core, const Box& matrix) {
  if (matrix.inputs.at("clk") != shell.inputs.at("clk"))
    throw Unproved(fmt::format("clk of {} is not the port clk", matrix.instance));
  for (const auto& [port, bits] : matrix.outputs) {
    if (port == "done" || core.inputs.at(port == "overflow" ? "matrix_overflow" : port) == bits)
      continue;
    throw Unproved(fmt::format("the core does not get {} of {}", port, matrix.instance));
  }
}

void check_wiring(const Spec& spec, const Circuit& shell, const Box& core) {
  if (spec.keeps_matrix()) check_matrix_wiring(shell, core, shell.boxes.at(1));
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
        core_valid_(core_.inputs.at("in_valid").at(0)),
        admits_(logic_.both(core_valid_, ce_)),
        sample_(spec, shell, spec.keeps_matrix() ? std::optional(admits_) : std::nullopt),
        waiting_(add_register(shell)),
        offered_(logic_.either(waiting_, sample_.enters)),
        valid_(add_valid_line(spec, shell, shell_has_first_stage(spec) ? offered_ : core_valid_,
                              ce_)) {}

  void check(int matrix_clocks) {
    const Bit presented = spec_.keeps_matrix() ? watch_matrix(matrix_clocks) : offered_;
    watch_timing(presented);
    rules_.insert(rules_.end(), sample_.rules.begin(), sample_.rules.end());
    for (const Field& field : signature_of(spec_).inputs) {
      const Word lane = lane_of(shell_.inputs.at("s_axis_tdata"), field);
      for (int i = 0; i < field.width; ++i) watch_input(field, i, lane[i]);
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

  Bit last_entered(Bit bit) { return add_delay_line(shell_, bit, 1, sample_.enters).back(); }

  /// Puts what `run_matrix` shows in the place of the matrix module. Returns when the core is due a
  /// sample: at once if its q is the kept one, and otherwise when the new matrix is done.
  Bit watch_matrix(int clocks) {
    const Box& matrix = shell_.boxes.at(1);
    Word lanes;
    const Fields q = signature_of(matrix_spec(spec_)).inputs;
    for (const Field& field : q)
      lanes =
          joined({lanes, resized(lane_of(shell_.inputs.at("s_axis_tdata"), field), field.width)});
    differs_ = cut_at_comparator(shell_, lanes, bits_of(matrix.inputs, names_of(q)));
    const Bit had_sample = add_delay_line(shell_, high, 1, sample_.enters, reset_).back();
    has_q_ = unless_reset(had_sample);
    const Bit is_new = logic_.either(invert(had_sample), differs_);
    const Bit start =
        add_delay_line(shell_, logic_.both(sample_.enters, is_new), 1, high, reset_).back();
    const Word age = sample_.add_counter(clocks);
    const Bit is_done = logic_.both(invert(start), sample_.is_at(age, clocks));
    sample_.load(age, choose(logic_, start, constant(1), sample_.plus(age, invert(is_done))));

    // Only the last rule needs to know when `done` rises. The others hold for any time.
    const Bit done = matrix.outputs.at("done").at(0);
    rules_ = {{"start must be high just in the clock after a new q enters",
               logic_.both(has_q_, logic_.differ(matrix.inputs.at("start").at(0), start))},
              {"the core may take a sample before its matrix is done",
               logic_.both(unless_reset(admits_), invert(logic_.both(has_q_, is_done))),
               invert(logic_.both(has_q_, logic_.differ(done, is_done)))}};
    return logic_.choose(waiting_, done, logic_.both(sample_.enters, invert(is_new)));
  }

  /// Returns the bit of the sample that is due to go into the core behind a kept matrix.
  Bit next_in_line(Bit entering) {
    return logic_.choose(waiting_, last_entered(entering), entering);
  }

  void watch_input(const Field& field, int place, Bit entering) {
    const std::string name = fmt::format("bit {} of {}", place, field.name);
    const bool is_kept = !core_.inputs.contains(field.name);
    const Box& reader = is_kept ? shell_.boxes.at(1) : core_;
    const Bit pin = reader.inputs.at(field.name)[place];
    if (!spec_.keeps_matrix()) {
      // Beside the core runs the input that its result was made from.
      return watch_bit(name, entering,
                       add_delay_line(shell_, pin, core_spec(spec_).stages, ce_).back());
    }
    // This is all that a bit of q may assume of the comparator.
    const Bit compared =
        is_kept ? logic_.either(differs_, invert(logic_.differ(entering, pin))) : high;
    const auto require = [&](const char* failure, Bit when, Bit due) {
      rules_.push_back({name + failure, logic_.both(when, logic_.differ(pin, due)), compared});
    };
    if (is_kept) {
      const Bit holds = logic_.both(has_q_, invert(reader.inputs.at("start").at(0)));
      require(" may change under the kept matrix", holds,
              add_delay_line(shell_, pin, 1, high).back());
      require(" is not kept from the last sample", has_q_, last_entered(entering));
    }
    require(" is not that of the sample that the core takes", unless_reset(admits_),
            next_in_line(entering));
  }

  void watch_timing(Bit presented) {
    const Bit ready = add_register(shell_);
    const Bit moves = logic_.either(shell_.input("m_axis_tready"), invert(valid_.out_valid));
    const Bit stays = logic_.both(offered_, invert(logic_.both(moves, presented)));
    load_register(shell_, waiting_, unless_reset(stays));
    load_register(shell_, ready, unless_reset(invert(stays)));
    const Bit shown = spec_.reset == Reset::async_low ? unless_reset(ready) : ready;
    const Bit wrong_entry = logic_.differ(
        core_valid_, shell_has_first_stage(spec_) ? valid_.stages.front() : presented);
    rules_.insert(
        rules_.end(),
        {{"m_axis_tvalid is wrong",
          logic_.differ(shell_.output("m_axis_tvalid"), valid_.out_valid)},
         {"the core's ce is wrong", unless_reset(logic_.differ(ce_, moves))},
         {"s_axis_tready is wrong", logic_.differ(shell_.output("s_axis_tready"), shown)},
         {"the core's in_valid is wrong", unless_reset(logic_.both(moves, wrong_entry))}});
  }

  void watch_bit(const std::string& name, Bit entering, Bit leaving) {
    if (spec_.keeps_matrix()) entering = next_in_line(entering);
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
  Bit core_valid_;
  Bit admits_;  // The core takes a sample.
  Scoreboard sample_;
  Bit waiting_;  // A sample is in the skid buffer.
  Bit offered_;
  ValidLine valid_;
  std::vector<Rule> rules_;
  Bit has_q_ = low;    // A sample has entered since the reset.
  Bit differs_ = low;  // The q on the input is not the kept one.
};

}  // namespace

std::vector<std::string> modules_in_shell(const Spec& spec, const Design& design) {
  std::vector<std::string> modules;
  for (const Box& box : shell_of(spec, design).boxes) modules.push_back(box.module);
  return modules;
}

void check_stream(const Spec& spec, const Design& design, int matrix_clocks) {
  flatten(design, spec.name);  // Refuses a loop that runs through the core.
  Circuit shell = shell_of(spec, design);
  check_clocking(spec, shell);
  check_wiring(spec, shell, shell.boxes.at(0));
  allow_reset_pulses(spec, shell);
  Monitor(spec, shell).check(matrix_clocks);
}

}  // namespace quatrot::proof
