// These cases play through schedules and their registers, with names in place of numbers.
#include <fmt/format.h>

#include <map>
#include <regex>

#include "generator/arch/architectures.hpp"
#include "generator/passes/plan.hpp"
#include "generator/units/folded/scheduled_graph.hpp"
#include "generator/units/folded/scheduling/cost_model.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/model/faithful.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

using folding::ScheduledGraph;
using folding::TaskKind;

// Schedules the unit under its smallest constraints, or else its fastest.
ScheduledGraph design_of(const std::string& options, bool is_fast = false) {
  const Spec spec = spec_of(options);
  const Sharing sharing = std::get<kind::Folded>(kind_of(spec)).sharing;
  const auto choices = folding::constraints_for(sharing);
  return folding::schedule_graph({sharing, max_stages},
                                 graph_of(spec.arch, spec.input, technology_for(spec).has_luts),
                                 is_fast ? choices.back() : choices.front());
}

// Runs samples back to back, and notes which value of which sample is in each place.
class Rehearsal {
 public:
  explicit Rehearsal(const ScheduledGraph& scheduled)
      : scheduled_(scheduled), constraints_(scheduled.constraints) {}

  /// The result is empty if every task finds its operands.
  std::string first_fault() {
    for (int now = 0; now < 3 * constraints_.last_time && fault_.empty(); ++now) {
      std::erase_if(contents_, [](const auto& item) { return item.first < folding::unit_numbers; });
      for (const TaskKind kind : {TaskKind::square, TaskKind::sum, TaskKind::entry}) {
        for (const folding::Place& unit : scheduled_.units(kind)) {
          for (const int task : scheduled_.tasks_on(unit)) run(task, now);
        }
      }
      load_registers(now);
    }
    return fault_;
  }

 private:
  using Value = std::pair<int, int>;  // It holds a task and the time at which its sample started.

  void expect(bool holds, const char* fault) {
    if (!holds && fault_.empty()) fault_ = fault;
  }

  void run(int id, int now) {
    const folding::Task& task = scheduled_.tasks[id];
    const int time = scheduled_.schedule[id].time;
    const int start = now - time;
    if (start < 0 || start % constraints_.interval != 0) return;
    if (task.kind == TaskKind::square) {
      expect(time < constraints_.interval, "the components are gone");
    } else {
      for (const folding::Term& term : task.operands) {
        if (term.task == folding::no_task) continue;
        const auto found = contents_.find(scheduled_.allocation.place(term.task, time).number());
        expect(found != contents_.end() && found->second == Value{term.task, start},
               "an operand is missing");
      }
    }
    if (task.kind == TaskKind::entry) {
      expect(
          time <= constraints_.last_time && time + constraints_.interval > constraints_.last_time,
          "an entry misses its result");
    }
    expect(contents_.try_emplace(scheduled_.unit_of(id).number(), id, start).second,
           "a unit is busy");
  }

  void load_registers(int now) {
    auto before = contents_;
    folding::Place place{TaskKind::keep};
    for (const folding::Register& binding : scheduled_.allocation.registers()) {
      if ((binding.loads >> now % constraints_.interval & 1) != 0) {
        contents_[place.number()] = before[binding.source.number()];
      }
      ++place.index;
    }
  }

  const ScheduledGraph& scheduled_;
  const folding::Constraints& constraints_;
  std::map<int, Value> contents_;  // The key is the number of a place.
  std::string fault_;
};

int task_named(const ScheduledGraph& scheduled, const std::string& name) {
  const auto task = std::find_if(scheduled.tasks.begin(), scheduled.tasks.end(),
                                 [&](const folding::Task& other) { return other.name == name; });
  REQUIRE(task != scheduled.tasks.end());
  return static_cast<int>(task - scheduled.tasks.begin());
}

TEST_CASE("every schedule works for samples back to back, and shares its hardware") {
  for (const char* graph :
       {"", "--target ice40", "--input unit", "--arch paper", "--arch paper --input unit"}) {
    for (const int squarers : {1, 2, 5}) {
      const std::string options = fmt::format("--squarers {} {}", squarers, graph);
      CHECK(Rehearsal(design_of(options + " --stages 19", true)).first_fault() == "");
      INFO(options);
      ScheduledGraph scheduled = design_of(options);
      CHECK(Rehearsal(scheduled).first_fault() == "");
      CHECK(std::ssize(scheduled.units(TaskKind::square)) == squarers);
      const auto sums = std::count_if(scheduled.tasks.begin(), scheduled.tasks.end(),
                                      [](const auto& task) { return task.kind == TaskKind::sum; });
      CHECK(std::ssize(scheduled.units(TaskKind::sum)) < sums);
      CHECK(scheduled.units(TaskKind::entry).size() < 9);

      folding::CostModel cost_model(scheduled.tasks, scheduled.constraints);
      folding::Schedule first = folding::first_schedule(scheduled.tasks, scheduled.constraints);
      CHECK(cost_model.cost(scheduled.schedule) < cost_model.cost(first));
    }
  }
}

TEST_CASE("the rehearsal catches faulty schedules") {
  const ScheduledGraph sound = design_of("--squarers 2");
  const auto fault_if = [&](const char* name, const folding::Slot& slot, bool reallocates) {
    ScheduledGraph scheduled = sound;
    scheduled.schedule[task_named(scheduled, name)] = slot;
    if (reallocates)
      scheduled.allocation.allocate(scheduled.tasks, scheduled.constraints, scheduled.schedule);
    return Rehearsal(scheduled).first_fault();
  };
  const auto slot_of = [&](const char* name) { return sound.schedule[task_named(sound, name)]; };
  const int spare_unit = folding::most_units - 1;
  CHECK(fault_if("sq1", slot_of("sq0"), true) == "a unit is busy");
  CHECK(fault_if("t", {spare_unit, 0}, true) == "an operand is missing");
  CHECK(fault_if("sq0", {spare_unit, slot_of("sq0").time}, false) == "an operand is missing");
  CHECK(fault_if("r00", {spare_unit, sound.constraints.last_time + 1}, true) ==
        "an entry misses its result");
}

TEST_CASE("the header states the timing, and the hardware that the file has") {
  struct Row {
    const char* options;
    int latency;
    int interval;
  };
  for (const auto [options, latency, interval] :
       {Row{"1", 16, 10}, Row{"1 --input unit", 15, 9}, Row{"2", 11, 5}, Row{"5", 7, 2},
        Row{"5 --stages 12", 12, 2}}) {
    const Spec spec = spec_of(std::string("--target ice40 --squarers ") + options);
    const std::string verilog = generate(spec);
    const std::string top = verilog.substr(0, verilog.find("endmodule"));
    const auto count = [&](const char* text) {
      int found = 0;
      for (auto i = top.find(text); i != std::string::npos; i = top.find(text, i + 1)) ++found;
      return found;
    };
    CHECK(contains(top, fmt::format("{} clocks unless stalled", latency)));
    CHECK(contains(top, fmt::format("One result every {} clocks", interval)));
    CHECK(contains(top, fmt::format("Hardware    {} squarer", count("  quatrot_square"))));
    const std::regex later_slice(R"(\sadd_\w+_(mid|hi))");
    const auto slices =
        std::distance(std::sregex_iterator(top.begin(), top.end(), later_slice), {});
    CHECK(contains(top, fmt::format(" {} adders", count("  quatrot_chain") - slices)));
    CHECK(generate(spec) == verilog);
  }
  CHECK_THROWS_AS(resolve({.stages = 10, .squarers = 2}), Error);
}

TEST_CASE("a component's faithful square is the same in a squarer as wide as a sum") {
  const auto agrees = [](int width, int cut) {
    for (std::int64_t x = -(1 << (width - 1)); x < 1 << (width - 1); ++x) {
      if (model::truncated_square(x, width, {cut, 0}) !=
          model::truncated_square(x, width + 1, {cut, 0})) {
        return false;
      }
    }
    return true;
  };
  for (int width = 2; width <= 10; ++width) {
    for (int cut = 0; cut <= 2 * width; ++cut) CHECK(agrees(width, cut));
  }
  CHECK_FALSE(agrees(4, 9));

  // Whole-number outputs have the deepest truncation.
  for (const Input input : {Input::any, Input::unit}) {
    const Graph graph = graph_of(Arch::squarer, input);
    for (int width = min_width; width <= max_width; ++width) {
      for (const int frac : {1, width - 2, width - 1}) {
        const Plan plan = plan_for(
            resolve({width, frac, width, 0, Round::faithful, {}, Arch::squarer, input}), graph);
        CHECK(plan.squares.column <= 2 * plan.component_width.count());
      }
    }
  }
}

}  // namespace
}  // namespace quatrot::test
