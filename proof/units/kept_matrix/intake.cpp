#include "proof/units/kept_matrix/intake.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "proof/logic/unproved.hpp"
#include "proof/logic/words.hpp"
#include "proof/units/comparator.hpp"
#include "proof/units/pipelined/shell.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {

namespace {

void check_matrix_wiring(const Circuit& shell, const Box& core, const Box& matrix) {
  if (matrix.inputs.at("clk") != shell.inputs.at("clk"))
    throw Unproved(fmt::format("clk of {} is not the port clk", matrix.instance));
  for (const auto& [port, bits] : matrix.outputs) {
    if (port == "done" || core.inputs.at(port == "overflow" ? "matrix_overflow" : port) == bits)
      continue;
    throw Unproved(fmt::format("the core does not get {} of {}", port, matrix.instance));
  }
}

class IntakeMonitor {
 public:
  IntakeMonitor(const Spec& spec, Circuit& shell)
      : spec_(spec), shell_(shell), monitor_(spec, shell, ShellMonitor::Entry::core) {}

  void check(int matrix_clocks) {
    monitor_.watch_timing(watch_matrix(matrix_clocks));
    for (const Field& field : signature_of(spec_).inputs) {
      const BitVector lane = lane_of(shell_.inputs.at("s_axis_tdata"), field);
      for (int i = 0; i < field.width; ++i) watch_input(field, i, lane[i]);
    }
    monitor_.watch_side_band([&](Literal entering) { return next_in_line(entering); });
    monitor_.check();
  }

 private:
  Literal last_entered(Literal bit) {
    return add_delay_line(shell_, bit, 1, sample_.enters).back();
  }

  /// Returns the bit of the sample that is due to go into the core.
  Literal next_in_line(Literal entering) {
    return logic_.choose(monitor_.waiting, last_entered(entering), entering);
  }

  /// Puts what `run_matrix` shows in the place of the matrix module. Returns when the core is due a
  /// sample: at once if its q is the kept one, and otherwise when the new matrix is done.
  Literal watch_matrix(int clocks) {
    BitVector lanes;
    const Fields q = matrix_signature(spec_).inputs;
    for (const Field& field : q)
      lanes =
          joined({lanes, resized(lane_of(shell_.inputs.at("s_axis_tdata"), field), field.width)});
    differs_ = cut_at_comparator(shell_, lanes, bits_of(matrix_.inputs, names_of(q)));
    const Literal had_sample =
        add_delay_line(shell_, high, 1, sample_.enters, monitor_.reset).back();
    has_q_ = monitor_.unless_reset(had_sample);
    const Literal is_new = logic_.either(invert(had_sample), differs_);
    const Literal start =
        add_delay_line(shell_, logic_.both(sample_.enters, is_new), 1, high, monitor_.reset).back();
    const BitVector age = sample_.add_counter(clocks);
    const Literal is_done = logic_.both(invert(start), sample_.is_at(age, clocks));
    sample_.load(age, choose(logic_, start, constant(1), sample_.plus(age, invert(is_done))));

    // Only the last rule needs to know when `done` rises. The others hold for any time.
    const Literal done = matrix_.outputs.at("done").at(0);
    monitor_.rules = {
        {"start must be high just in the clock after a new q enters",
         logic_.both(has_q_, logic_.differ(matrix_.inputs.at("start").at(0), start))},
        {"the core may take a sample before its matrix is done",
         logic_.both(monitor_.unless_reset(monitor_.admits), invert(logic_.both(has_q_, is_done))),
         invert(logic_.both(has_q_, logic_.differ(done, is_done)))}};
    return logic_.choose(monitor_.waiting, done, logic_.both(sample_.enters, invert(is_new)));
  }

  void watch_input(const Field& field, int place, Literal entering) {
    const std::string name = fmt::format("bit {} of {}", place, field.name);
    const bool is_kept = matrix_.inputs.contains(field.name);
    const Literal pin = (is_kept ? matrix_ : monitor_.core).inputs.at(field.name)[place];
    // This is all that a bit of q may assume of the comparator.
    const Literal compared =
        is_kept ? logic_.either(differs_, invert(logic_.differ(entering, pin))) : high;
    const auto require = [&](const char* failure, Literal when, Literal due) {
      monitor_.rules.push_back(
          {name + failure, logic_.both(when, logic_.differ(pin, due)), compared});
    };
    if (is_kept) {
      const Literal holds = logic_.both(has_q_, invert(matrix_.inputs.at("start").at(0)));
      require(" may change under the kept matrix", holds,
              add_delay_line(shell_, pin, 1, high).back());
      require(" is not kept from the last sample", has_q_, last_entered(entering));
    }
    require(" is not that of the sample that the core takes",
            monitor_.unless_reset(monitor_.admits), next_in_line(entering));
  }

  const Spec& spec_;
  Circuit& shell_;
  ShellMonitor monitor_;
  Logic& logic_ = shell_.logic;
  Scoreboard& sample_ = monitor_.sample;
  const Box& matrix_ = shell_.boxes.at(1);
  Literal has_q_ = low;    // A sample has entered since the reset.
  Literal differs_ = low;  // The q on the input is not the kept one.
};

}  // namespace

Circuit kept_shell_of(const Spec& spec, const Design& design) {
  Circuit shell = shell_of(spec, design, "done");
  if (shell.boxes.size() != 2)
    throw Unproved(spec.name + " must hold one module with the port done, which keeps the matrix");
  return shell;
}

void check_kept_intake(const Spec& spec, const Design& design, int matrix_clocks) {
  Circuit shell = kept_shell_of(spec, design);
  check_shell_wiring(spec, design, shell);
  check_matrix_wiring(shell, shell.boxes[0], shell.boxes[1]);
  IntakeMonitor(spec, shell).check(matrix_clocks);
}

}  // namespace quatrot::proof
