#include <map>
#include <numeric>
#include <string>

#include "sim/sweep/gates/cell.hpp"

namespace quatrot::sweep {
namespace {

struct PricedArc {
  const EnergyArc* arc = nullptr;
  double picojoules = 0;
};

double energy_in_row(const std::vector<PricedArc>& arcs, std::size_t row, bool rises) {
  std::vector<double> conditional;
  std::vector<double> defaults;
  for (const auto& [arc, picojoules] : arcs) {
    if (arc->rises != rises) continue;
    if (arc->when.empty()) {
      defaults.push_back(picojoules);
    } else if (arc->when[row] != 0) {
      conditional.push_back(picojoules);
    }
  }
  const auto& chosen = conditional.empty() ? defaults : conditional;
  if (chosen.empty()) return 0;
  return std::reduce(chosen.begin(), chosen.end()) / static_cast<double>(chosen.size());
}

}  // namespace

std::vector<float> energy_by_row(const std::vector<EnergyArc>& arcs, std::size_t variable,
                                 const TruthTable& levels, double load, double slew) {
  std::map<std::string, std::vector<PricedArc>> supplies;
  for (const auto& arc : arcs) {
    if (arc.variable == variable) supplies[arc.supply].push_back({&arc, arc.energy.at(load, slew)});
  }
  std::vector<float> energies(supplies.empty() ? 0 : levels.size());
  for (const auto& [supply, priced] : supplies) {
    for (std::size_t row = 0; row < energies.size(); ++row) {
      energies[row] += static_cast<float>(energy_in_row(priced, row, levels[row] != 0));
    }
  }
  return energies;
}

}  // namespace quatrot::sweep
