// Multiplexers cost about as much as the adders that they save, so the size of a shared unit lies
// in which tasks meet on one unit. Simulated annealing finds that out.
#include <algorithm>
#include <bit>
#include <random>

#include "generator/shared/registers.hpp"
#include "generator/shared/schedule.hpp"

namespace quatrot::shared {
namespace {

// For one bit of a square, in sixths of a LUT. Components are half as wide.
constexpr int adder_price = 6;
constexpr int entry_price = 8;
constexpr int input_price = 5;
constexpr int inverter_price = 4;
constexpr int register_price = 4;
constexpr int fault_price = 12;

constexpr int moves = 20'000;
constexpr int first_heat = 32;  // In sixteenths of a price.
constexpr int last_heat = 16;
constexpr int banks = 3;
constexpr int seed = 1;

class Pricer {
 public:
  Pricer(const Tasks& tasks, const Frame& frame) : tasks_(tasks), frame_(frame) {}

  int price(const Schedule& schedule) {
    allocation_.allocate(tasks_, frame_, schedule);
    int total = register_price * static_cast<int>(allocation_.registers().size());
    inputs_.clear();
    latest_ = {};
    for (std::size_t id = 0; id < tasks_.size(); ++id) {
      const Task& task = tasks_[id];
      if (task.kind == Kind::component) continue;
      const Slot& slot = schedule[id];
      auto& sides = at(latest_[static_cast<std::size_t>(task.kind)], slot.unit);
      if (task.kind != Kind::square && sides[0] == 0) {
        total += task.kind == Kind::sum ? adder_price : entry_price;
      }
      int wiring = connect(sides[0], task.operands[slot.swapped ? 1 : 0], slot.time);
      if (task.kind != Kind::entry) {
        wiring += connect(sides[1], task.operands[slot.swapped ? 0 : 1], slot.time);
      }
      total += task.kind == Kind::square ? wiring / 2 : wiring;
    }
    return total;
  }

 private:
  // The inputs of one multiplexer are a linked list. Links count from 1.
  struct Input {
    int code = 0;
    int previous = 0;
  };

  // What it adds to the price to bring the term to the multiplexer whose list ends at `latest`.
  int connect(int& latest, const Term& term, int time) {
    int code = -2;
    if (term.task != no_task) {
      const Place place = allocation_.place(term.task, time);
      const int wire = place.index * 8 + static_cast<int>(place.kind) * 2 + int{place.is_register};
      code = (wire * 4 + term.doublings) * 2 + int{term.negated};
    }
    int price = input_price;
    for (int link = latest; link != 0; link = at(inputs_, link - 1).previous) {
      const Input& input = at(inputs_, link - 1);
      if (input.code == code) return 0;
      // An inverter is free in a multiplexer, so a second input refunds it.
      if (link == latest && input.previous == 0 && (input.code & 1) != 0) price -= inverter_price;
    }
    if (latest == 0) price = term.negated ? inverter_price : 0;
    inputs_.push_back({code, latest});
    latest = static_cast<int>(inputs_.size());
    return price;
  }

  const Tasks& tasks_;
  Frame frame_;
  Allocation allocation_;
  std::vector<Input> inputs_;
  std::array<std::array<std::array<int, 2>, most_units>, 4> latest_{};  // By kind, unit and side.
};

class Annealer {
 public:
  Annealer(const Tasks& tasks, const Frame& frame) : tasks_(tasks), frame_(frame) {
    for (int id = 0; id < static_cast<int>(tasks.size()); ++id) {
      if (kind(id) == Kind::component) continue;
      movable_.push_back(id);
      peers_[static_cast<std::size_t>(kind(id))].push_back(id);
    }
  }

  Schedule anneal(Schedule current) {
    Pricer pricer(tasks_, frame_);
    Schedule best = current;
    Schedule next;
    int current_price = pricer.price(current);
    int best_price = current_price;
    for (int move = 0; move < moves; ++move) {
      next = current;
      change(next, pick(movable_));
      const int penalty = fault_price * faults(tasks_, frame_, next);
      const int price = penalty + pricer.price(next);
      if (price > current_price + tolerance(move)) continue;
      current.swap(next);
      current_price = price;
      if (penalty > 0 || price >= best_price) continue;
      best = current;
      best_price = price;
    }
    return best;
  }

 private:
  [[nodiscard]] Kind kind(int id) const { return at(tasks_, id).kind; }
  [[nodiscard]] const std::vector<int>& peers(int id) const {
    return peers_[static_cast<std::size_t>(kind(id))];
  }

  // The standard fixes the engine's numbers, but not those of its distributions.
  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
  int pick(const std::vector<int>& ids) { return at(ids, below(static_cast<int>(ids.size()))); }

  // Each further `heat` is half as likely.
  int tolerance(int move) {
    const int heat =
        first_heat - static_cast<int>(std::int64_t{first_heat - last_heat} * move / moves);
    return (heat * std::countr_zero(static_cast<std::uint32_t>(random_())) + below(heat)) / 16;
  }

  void change(Schedule& schedule, int id) {
    Slot& slot = at(schedule, id);
    const int choice = below(16);
    if (choice < 2 && kind(id) != Kind::entry) {
      slot.swapped = !slot.swapped;
    } else if (choice < 4 && kind(id) != Kind::entry) {
      slot.bank = below(banks);
    } else if (choice < 5 && kind(id) == Kind::sum) {
      renumber(schedule, id, below(most_units));
    } else if (choice < 7) {
      shift(schedule, id, 2 * below(2) - 1);
    } else {
      relocate(schedule, id);
    }
  }

  // Gives a whole adder another level.
  void renumber(Schedule& schedule, int id, int unit) {
    const int old = at(schedule, id).unit;
    for (const int peer : peers(id)) {
      if (at(schedule, peer).unit == old) at(schedule, peer).unit = unit;
    }
  }

  // Moves a task by a clock, along with those that are chained to it.
  void shift(Schedule& schedule, int id, int clocks) {
    const int time = at(schedule, id).time;
    const Span span = times_for(kind(id), frame_);
    if (time + clocks < span.first || time + clocks > span.last) return;
    at(schedule, id).time += clocks;
    for (const int other : movable_) {
      if (at(schedule, other).time == time && (reads(id, other) || reads(other, id))) {
        shift(schedule, other, clocks);
      }
    }
  }

  [[nodiscard]] bool reads(int reader, int id) const {
    const auto& [a, b] = at(tasks_, reader).operands;
    return a.task == id || b.task == id;
  }

  // To another unit, time or both. A task that is in the way takes the slot that this frees.
  void relocate(Schedule& schedule, int id) {
    Slot& slot = at(schedule, id);
    const Slot old = slot;
    const int choice = below(4);
    if (choice != 0) {
      slot.unit = at(schedule, pick(peers(id))).unit;
      if (kind(id) != Kind::square && below(8) == 0) slot.unit = below(most_units);
      slot.swapped = kind(id) != Kind::entry && below(2) == 0;
    }
    if (choice < 2) {
      const Span span = times_for(kind(id), frame_);
      slot.time = std::clamp(slot.time + below(5) - 2, span.first, span.last);
    }
    for (const int peer : peers(id)) {
      Slot& other = at(schedule, peer);
      if (peer == id || other.unit != slot.unit ||
          (other.time - slot.time) % frame_.interval != 0) {
        continue;
      }
      other.unit = old.unit;
      if (other.time == slot.time) other.time = old.time;
    }
  }

  const Tasks& tasks_;
  Frame frame_;
  std::vector<int> movable_;
  std::array<std::vector<int>, 4> peers_;  // By kind.
  std::mt19937 random_{unsigned(seed)};
};

}  // namespace

Schedule small_schedule(const Tasks& tasks, const Frame& frame) {
  return Annealer(tasks, frame).anneal(plain_schedule(tasks, frame));
}

}  // namespace quatrot::shared
