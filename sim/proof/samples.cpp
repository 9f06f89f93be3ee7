#include "sim/proof/samples.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/spec/ports.hpp"
#include "sim/cosim/stimulus.hpp"
#include "sim/proof/unproved.hpp"
#include "sim/proof/words.hpp"

namespace quatrot::proof {
namespace {

std::string differences(const Function& function, const Simulation& simulation, int lane,
                        const Result& expected) {
  std::string text;
  for (std::size_t i = 0; i < function.r.size(); ++i) {
    const Code actual = to_code(simulation.get(function.r[i], lane));
    if (actual == expected.r[i]) continue;
    text += fmt::format("\n{} is {}, and should be {}", entry_names[i], to_string(actual),
                        to_string(expected.r[i]));
  }
  const bool flag = simulation.get({function.overflow}, lane) != 0;
  if (flag != expected.overflow) {
    text += fmt::format("\noverflow is {:d}, and should be {:d}", flag, expected.overflow);
  }
  return text;
}

}  // namespace

std::string first_mismatch(const Spec& spec, const Function& function,
                           std::vector<Quaternion> inputs) {
  std::erase_if(inputs, [&](const Quaternion& q) {
    const auto [least, most] = std::minmax_element(q.begin(), q.end());
    return *least < least_code(spec.width) || *most > most_code(spec.width) ||
           !defined_for(spec, q);
  });
  const Model model(spec);
  Simulation simulation(function.logic, function.results());
  for (std::size_t first = 0; first < inputs.size(); first += Simulation::lanes) {
    const int lanes =
        static_cast<int>(std::min<std::size_t>(Simulation::lanes, inputs.size() - first));
    for (int lane = 0; lane < lanes; ++lane) {
      for (int i = 0; i < 4; ++i) simulation.set(function.q[i], lane, inputs[first + lane][i]);
    }
    simulation.run();
    for (int lane = 0; lane < lanes; ++lane) {
      const Quaternion& q = inputs[first + lane];
      const std::string text = differences(function, simulation, lane, model(q));
      if (!text.empty()) return fmt::format("for the codes q = ({}){}", fmt::join(q, ", "), text);
    }
  }
  return {};
}

void check_samples(const Spec& spec, const Function& function, int count) {
  Stimulus stimulus(spec, 1);
  std::vector<Quaternion> inputs(count);
  for (Quaternion& q : inputs) q = stimulus.next().q;
  const std::string mismatch = first_mismatch(spec, function, std::move(inputs));
  if (!mismatch.empty()) throw Unproved("the unit differs from the golden model", mismatch);
}

}  // namespace quatrot::proof
