#include "sim/proof/datapath.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/spec/ports.hpp"
#include "sim/proof/proof.hpp"
#include "sim/proof/unproved.hpp"

namespace quatrot::proof {
namespace {

constexpr std::size_t max_squarer_input_bits = max_proved_width + 1;
constexpr std::size_t max_squarer_output_bits = 2 * max_squarer_input_bits + 8;
constexpr int max_root_weight = 2;

bool is_squarer_module(const Spec& spec, const Module& module) {
  const std::size_t prefix = module.source_name.starts_with(spec.name) ? spec.name.size() : 0;
  return module.source_name.find("_square", prefix) != std::string::npos;
}

// The widest pin, and those whose names begin as its own does, by their indices. Any other choice
// could only make the proof fail.
std::vector<std::string> slices_among(const Pins& pins, const Module& module) {
  const auto stem = [](const std::string& name) { return name.substr(0, name.find('_')); };
  const auto widest = std::ranges::max_element(pins, {}, [&](const auto& pin) {
    return std::pair(pin.second.size(), pin.first != "clk" && pin.first != "ce");
  });
  std::vector<std::string> ports;
  for (const auto& [name, bits] : pins) {
    if (stem(name) == stem(widest->first)) ports.push_back(name);
  }
  std::ranges::sort(ports, {}, [&](const std::string& name) { return module.ports.at(name).low; });
  return ports;
}

Squarer squarer_of(Box box, const Module& module, const Image& image) {
  const auto y_ports = slices_among(box.outputs, module);
  if (box.inputs.empty() || y_ports.empty() || y_ports.size() != box.outputs.size()) {
    throw Unproved(box.instance + " is named as a squarer, but has not one input and one output");
  }
  for (auto& pin : box.inputs) pin.second = image(pin.second);
  for (auto& pin : box.outputs) pin.second = image(pin.second);
  const auto x_ports = slices_among(box.inputs, module);
  const Word x = bits_of(box.inputs, x_ports);
  const Word y = bits_of(box.outputs, y_ports);
  if (x.size() > max_squarer_input_bits || y.size() > max_squarer_output_bits) {
    throw Unproved(fmt::format("{} has more than {} input bits or {} output bits", box.instance,
                               max_squarer_input_bits, max_squarer_output_bits));
  }
  return {box, x_ports, y_ports, x, y};
}

void require_inputs(const Logic& logic, const Word& bits, const std::vector<Word>& allowed,
                    const std::string& complaint) {
  Assignment known;
  for (const Word& word : allowed) known.insert(word.begin(), word.end());
  for (const Bit input : logic.support(bits)) {
    if (!known.contains(input)) throw Unproved(complaint);
  }
}

/// Reads the linear form off the inputs 0, (1, 0, 0, 0), (0, 1, 0, 0) and so on.
void guess_root(const Function& function, Squarer& squarer) {
  Simulation simulation(function.logic, squarer.x);
  for (int i = 0; i < 4; ++i) simulation.set(function.q[i], i + 1, 1);
  simulation.run();
  squarer.offset = simulation.get(squarer.x, 0);
  for (int i = 0; i < 4; ++i) {
    const Int weight = simulation.get(squarer.x, i + 1) - squarer.offset;
    squarer.root[i] = static_cast<int>(std::clamp<Int>(weight, -max_root_weight, max_root_weight));
  }
}

/// Builds the form, and notes its range among the facts.
Word build_linear(const Spec& spec, Function& function, const Linear& form, Word& facts) {
  Word total = constant(0);
  for (int i = 0; i < 4; ++i) total = add_multiple(function.logic, total, form[i], function.q[i]);
  add_bounds(function.logic, facts, total, range_of(spec, form));
  return total;
}

}  // namespace

Word bits_of(const Pins& pins, const std::vector<std::string>& ports) {
  Word bits;
  for (const auto& port : ports)
    bits.insert(bits.end(), pins.at(port).begin(), pins.at(port).end());
  return bits;
}

Datapath cut_at_squarers(const Spec& spec, const Design& design, const std::string& core) {
  const Circuit circuit =
      flatten(design, core, [&](const Module& module) { return is_squarer_module(spec, module); });
  Datapath datapath;
  Function& function = datapath.function;
  Binding held = function.take_inputs(circuit);
  held.merge(carrying(spec, circuit));
  std::vector<Word> steady(function.q.begin(), function.q.end());
  for (const Box& box : circuit.boxes) {
    const Word outputs = bits_of(box.outputs);
    bind_word(held, outputs, steady.emplace_back(function.logic.inputs(outputs.size())));
  }
  const Image image = settle(circuit, spec.stages, function.logic, held);
  function.take_results(circuit, image);
  require_inputs(function.logic, function.results(), steady,
                 "the logic after the squarers does not settle");
  for (const Box& box : circuit.boxes)
    datapath.squarers.push_back(squarer_of(box, design.at(box.module), image));
  return datapath;
}

void check_pre_adders(const Spec& spec, Datapath& datapath) {
  Function& function = datapath.function;
  const std::vector<Word> q(function.q.begin(), function.q.end());
  Word component_facts;
  for (const Linear& form : {Linear{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}) {
    build_linear(spec, function, form, component_facts);
  }
  Diagrams diagrams(function.logic, interleaved(q));
  for (Squarer& squarer : datapath.squarers) {
    const std::string complaint =
        "the input of " + squarer.box.instance + " is not a sum of components of q";
    require_inputs(function.logic, squarer.x, q, complaint);
    guess_root(function, squarer);
    Word facts = component_facts;
    const Word root = build_linear(spec, function, squarer.root, facts);
    const Word due = sum(function.logic, root, constant(squarer.offset));
    if (const auto found = diagrams.find(is_unequal(function.logic, squarer.x, due), facts)) {
      const Quaternion input = input_in(*found, function.q);
      throw Unproved(complaint, fmt::format("at q = ({})", fmt::join(input, ", ")), {input});
    }
  }
}

std::array<Combination, 9> check_identities(const Spec& spec, const Datapath& datapath) {
  std::array<Combination, 9> combinations;
  for (int entry = 0; entry < 9; ++entry) {
    const auto used = squarers_behind(datapath, datapath.function.r[entry]);
    std::vector<Linear> roots(datapath.squarers.size());
    for (const std::size_t j : used) roots[j] = datapath.squarers[j].root;
    const auto factors = as_sum_of_squares(exact_entry(spec, entry), roots);
    if (!factors) {
      throw Unproved(fmt::format("no sum of the {} squares behind {} is its polynomial",
                                 used.size(), entry_names[entry]));
    }
    combinations[entry] = *factors;
  }
  return combinations;
}

std::vector<std::size_t> squarers_behind(const Datapath& datapath, const Word& bits) {
  const Word support = datapath.function.logic.support(bits);
  std::vector<std::size_t> found;
  for (std::size_t j = 0; j < datapath.squarers.size(); ++j) {
    const Word& y = datapath.squarers[j].y;
    if (std::find_first_of(y.begin(), y.end(), support.begin(), support.end()) != y.end()) {
      found.push_back(j);
    }
  }
  return found;
}

Quaternion input_in(const Assignment& assignment, const std::array<Word, 4>& q) {
  Quaternion input{};
  for (int i = 0; i < 4; ++i) input[i] = static_cast<std::int64_t>(value_in(assignment, q[i]));
  return input;
}

}  // namespace quatrot::proof
