#include "proof/logic/probes.hpp"

#include <bit>

#include "proof/logic/diagrams.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::proof {
namespace {

constexpr int probe_rounds = 16;

Int drawn_from(const Range& range, Random& random) {
  const Int span = range.most - range.least;
  const Int any = (Int(random()) << 128 | Int(random()) << 64 | random()) % (span + 1);
  const int kind = random.below(8);
  if (kind < 2) return kind == 0 ? range.least : range.most;
  return kind < 4 ? range.least + any : shift_down(range.least + any, random.below(8));
}

}  // namespace

Probes::Probes(const Logic& logic, const std::vector<std::pair<BitVector, Range>>& words)
    : logic_(logic) {
  for (const auto& [word, range] : words) inputs_.insert(inputs_.end(), word.begin(), word.end());
  std::erase_if(inputs_, [](Literal bit) { return node_of(bit) == 0; });
  LogicSimulation simulation(logic, {});
  Random random(1);
  for (int round = 0; round < probe_rounds; ++round) {
    for (int lane = 0; lane < LogicSimulation::lanes; ++lane) {
      for (const auto& [word, range] : words) simulation.set(word, lane, drawn_from(range, random));
    }
    auto& lanes = rounds_.emplace_back();
    for (const Literal input : inputs_) lanes.push_back(simulation.lanes_of(input));
  }
}

std::optional<Assignment> Probes::find(Literal fault, BitVector facts) const {
  facts.push_back(fault);
  LogicSimulation simulation(logic_, facts);
  for (const auto& lanes : rounds_) {
    for (std::size_t i = 0; i < inputs_.size(); ++i) simulation.set_lanes(inputs_[i], lanes[i]);
    simulation.run();
    std::uint64_t hits = ~std::uint64_t{0};
    for (const Literal fact : facts) hits &= simulation.lanes_of(fact);
    if (hits == 0) continue;
    Assignment found;
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      if ((lanes[i] >> std::countr_zero(hits) & 1U) != 0) found.insert(inputs_[i]);
    }
    return found;
  }
  return std::nullopt;
}

}  // namespace quatrot::proof
