#include "proof/verilog/flatten.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "proof/logic/circuit.hpp"
#include "proof/logic/unproved.hpp"
#include "sim/cosim/dialect.hpp"

namespace quatrot::proof {
namespace {

// This keeps a hierarchy that doubles at each level from taking all the memory.
constexpr std::size_t max_nets = 5'000'000;

struct Driver {
  Drive drive = Drive::none;
  std::array<Net, 3> from{};
  std::optional<Literal> value{};
  int paths = 0;      ///< So many lead here from inputs and registers. 2 stands for any more.
  bool open = false;  ///< Its operands are being built.
};

/// Gives every net of every instance one driver, and then builds the nets that matter.
class Flattener {
 public:
  Flattener(const Design& design, const std::function<bool(const Module&)>& stays_closed)
      : design_(design), stays_closed_(stays_closed) {}

  Circuit run(const Module& top, bool cuts_named_words) {
    drivers_ = {{Drive::given, {}, low}, {Drive::given, {}, high}};
    const Scope scope = open(top, top.source_name);
    for (const auto& [name, port] : top.ports) {
      if (port.is_input) circuit_.inputs[name] = drive_freely(scope, port.nets, name);
    }
    for (const auto& [name, nets] : top.named_words) {
      if (cuts_named_words) cut_word(scope, name, nets);
    }
    for (const auto& [name, port] : top.ports) {
      if (!port.is_input) circuit_.outputs[name] = build(global(scope, port.nets));
    }
    for (const FlipFlop& flop : flops_) {
      circuit_.registers.push_back(
          {build(flop.state), build(flop.next), build(flop.clock), build(flop.forced)});
      // Paths that meet may glitch, even if they cancel.
      if (drivers_[flop.clock].paths > 1 || drivers_[flop.forced].paths > 1) {
        cosim::refuse_line(flop.line, {"a register with logic on its clock or asynchronous reset",
                                       "connect the port directly, and use an enable"});
      }
    }
    for (std::size_t i = 0; i < box_inputs_.size(); ++i) {
      for (const auto& [name, nets] : box_inputs_[i]) circuit_.boxes[i].inputs[name] = build(nets);
    }
    return std::move(circuit_);
  }

 private:
  struct Scope {
    std::string path;
    Net offset;
  };

  Literal free_input(std::string name) {
    const Literal bit = circuit_.logic.input();
    circuit_.names[bit] = std::move(name);
    return bit;
  }

  Net global(const Scope& scope, Net net) {
    if (net != undefined_net) return net < 2 ? net : scope.offset + net;
    drivers_.emplace_back();
    return static_cast<Net>(drivers_.size() - 1);
  }

  Nets global(const Scope& scope, Nets nets) {
    for (Net& net : nets) net = global(scope, net);
    return nets;
  }

  void drive(const Scope& scope, Net net, const Driver& driver) {
    Driver& old = drivers_[global(scope, net)];
    if (old.drive != Drive::none)
      throw Unproved("a wire in " + scope.path + " has two drivers; remove one");
    old = driver;
  }

  BitVector drive_freely(const Scope& scope, const Nets& nets, const std::string& name) {
    BitVector word;
    for (const Net net : nets) {
      word.push_back(free_input(name));
      drive(scope, net, {Drive::given, {}, word.back(), 1});
    }
    return word;
  }

  Scope open(const Module& module, std::string path) {
    Scope scope{std::move(path), static_cast<Net>(drivers_.size())};
    if (drivers_.size() + module.net_count > max_nets) {
      throw Unproved(fmt::format("the design has more than {} wires", max_nets));
    }
    drivers_.resize(drivers_.size() + module.net_count);
    for (const auto& [how, from, to] : module.operations) {
      drive(scope, to,
            {how, {global(scope, from[0]), global(scope, from[1]), global(scope, from[2])}});
    }
    for (const FlipFlop& flop : module.flip_flops) {
      drive_freely(scope, {flop.state},
                   flop.name.empty() ? "a register of " + scope.path
                                     : fmt::format("the register {}.{}", scope.path, flop.name));
      flops_.push_back({global(scope, flop.state), global(scope, flop.next),
                        global(scope, flop.clock), global(scope, flop.forced), flop.line});
    }
    for (const Instance& instance : module.instances) add_instance(scope, instance);
    return scope;
  }

  /// Returns what a port is connected to, with `undefined_net` for a port that is left open.
  static Nets connection(const Instance& instance, const std::string& name,
                         const ModulePort& port) {
    const auto found = instance.pins.find(name);
    Nets nets = found == instance.pins.end() ? Nets{} : found->second;
    nets.resize(port.nets.size(), undefined_net);
    return nets;
  }

  void add_instance(const Scope& scope, const Instance& instance) {
    const Module& module = design_.at(instance.module);
    if (stays_closed_ && stays_closed_(module)) return add_box(scope, instance);
    const Scope inner = open(module, scope.path + "." + instance.name);
    for (const auto& [name, port] : module.ports) {
      const Nets outer = connection(instance, name, port);
      for (std::size_t i = 0; i < outer.size(); ++i) {
        if (port.is_input) {
          drive(inner, port.nets[i], {Drive::copy, {global(scope, outer[i])}});
        } else {
          drive(scope, outer[i], {Drive::copy, {global(inner, port.nets[i])}});
        }
      }
    }
  }

  void add_box(const Scope& scope, const Instance& instance) {
    Box& box = circuit_.boxes.emplace_back(Box{scope.path + "." + instance.name, instance.module});
    auto& inputs = box_inputs_.emplace_back();
    for (const auto& [name, port] : design_.at(instance.module).ports) {
      const Nets outer = connection(instance, name, port);
      if (port.is_input) {
        inputs[name] = global(scope, outer);
      } else {
        box.outputs[name] = drive_freely(scope, outer, box.instance + "." + name);
      }
    }
  }

  // The word's drivers move to new nets, which go into the box.
  void cut_word(const Scope& scope, const std::string& name, const Nets& nets) {
    Nets& inputs = box_inputs_.emplace_back()["word"];
    BitVector& outputs = circuit_.boxes.emplace_back(Box{name, ""}).outputs["word"];
    for (const Net net : nets) {
      const Driver driver = std::exchange(drivers_[global(scope, net)], {});
      inputs.push_back(static_cast<Net>(drivers_.size()));
      drivers_.push_back(driver);
      outputs.push_back(drive_freely(scope, {net}, name)[0]);
    }
  }

  Literal value_of(const Driver& driver) {
    Logic& logic = circuit_.logic;
    const Literal a = drivers_[driver.from[0]].value.value();
    const Literal b = drivers_[driver.from[1]].value.value();
    switch (driver.drive) {
      case Drive::copy: return a;
      case Drive::invert: return invert(a);
      case Drive::both: return logic.both(a, b);
      case Drive::either: return logic.either(a, b);
      case Drive::differ: return logic.differ(a, b);
      case Drive::same: return invert(logic.differ(a, b));
      case Drive::choose: return logic.choose(drivers_[driver.from[2]].value.value(), b, a);
      default: return free_input("an x, a z or a wire without a driver");
    }
  }

  Literal build(Net root) {
    for (Nets waiting = {root}; !waiting.empty();) {
      Driver& driver = drivers_[waiting.back()];
      if (driver.value || driver.open) {
        if (!driver.value) {
          driver.value = value_of(driver);
          for (const Net operand : driver.from) driver.paths += drivers_[operand].paths;
          driver.paths = std::min(driver.paths, 2);
        }
        waiting.pop_back();
        continue;
      }
      driver.open = true;
      for (const Net operand : driver.from) {
        if (drivers_[operand].value) continue;
        if (drivers_[operand].open)
          throw Unproved("the design has a combinational loop; break it with a register");
        waiting.push_back(operand);
      }
    }
    return drivers_[root].value.value();
  }

  BitVector build(const Nets& nets) {
    BitVector word;
    for (const Net net : nets) word.push_back(build(net));
    return word;
  }

  const Design& design_;
  const std::function<bool(const Module&)>& stays_closed_;
  Circuit circuit_;
  std::vector<Driver> drivers_;
  std::vector<FlipFlop> flops_;
  std::vector<std::map<std::string, Nets>> box_inputs_;
};

}  // namespace

Circuit flatten(const Design& design, const std::string& module,
                const std::function<bool(const Module&)>& stays_closed, bool cuts_named_words) {
  return Flattener(design, stays_closed).run(design.at(module), cuts_named_words);
}

}  // namespace quatrot::proof
