#include "proof/arithmetic/samples.hpp"

#include <fmt/ranges.h>

#include "proof/logic/words.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "sim/model/reference.hpp"

namespace quatrot::proof {
namespace {

std::string differences(const Fields& outputs, const Function& function,
                        const LogicSimulation& simulation, int lane, const Outputs& expected) {
  std::string text;
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const Code actual = to_code(simulation.get(function.outputs[i], lane));
    if (actual == expected.values[i]) continue;
    text += fmt::format("\n{} is {}, and should be {}", outputs[i].name, to_string(actual),
                        to_string(expected.values[i]));
  }
  for (const auto& [name, bit] :
       {std::pair{"overflow", function.overflow}, {"invalid", function.invalid}}) {
    const bool flag = simulation.get({bit}, lane) != 0;
    if (flag != expected.flag(name))
      text += fmt::format("\n{} is {:d}, and should be {:d}", name, flag, !flag);
  }
  return text;
}

std::string first_mismatch(const Spec& spec, const Function& function,
                           const std::vector<Inputs>& samples) {
  const Signature signature = signature_of(spec);
  const Fields& fields = signature.inputs;
  const Reference reference = reference_for(spec);
  LogicSimulation simulation(function.logic, function.results());
  for (std::size_t first = 0; first < samples.size(); first += LogicSimulation::lanes) {
    const auto lanes = std::min<std::size_t>(LogicSimulation::lanes, samples.size() - first);
    for (int lane = 0; lane < static_cast<int>(lanes); ++lane) {
      for (std::size_t i = 0; i < fields.size(); ++i)
        simulation.set(function.inputs[i], lane, samples[first + lane][i]);
    }
    simulation.run();
    for (int lane = 0; lane < static_cast<int>(lanes); ++lane) {
      const Inputs& sample = samples[first + lane];
      const auto text =
          differences(signature.outputs, function, simulation, lane, reference(sample));
      if (text.empty()) continue;
      Codes codes;
      for (std::size_t i = 0; i < fields.size(); ++i) codes[fields[i].name] = sample[i];
      return "for the codes " + text_of(fields, codes) + text;
    }
  }
  return {};
}

}  // namespace

std::string text_of(const Fields& fields, const Codes& codes) {
  std::vector<std::string> groups;
  for (const Fields& run : by_format(fields)) {
    std::vector<std::int64_t> values;
    for (const Field& field : run) values.push_back(codes.at(field.name));
    groups.push_back(fmt::format("{} = ({})", run[0].name[0], fmt::join(values, ", ")));
  }
  return fmt::format("{}", fmt::join(groups, " and "));
}

std::string counterexample_among(const Spec& spec, const Function& function,
                                 const std::vector<Codes>& suspects) {
  const Fields fields = signature_of(spec).inputs;
  Stimulus stimulus(spec, 1);
  std::vector<Inputs> samples;
  for (int attempt = 0; attempt < LogicSimulation::lanes; ++attempt) {
    const Inputs others = attempt == 0 ? Inputs{} : stimulus.next();
    for (const Codes& suspect : suspects) {
      Inputs sample = others;
      bool fits = true;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        if (suspect.contains(fields[i].name)) sample[i] = suspect.at(fields[i].name);
        fits = fits && wrapped(sample[i], fields[i].width) == sample[i];
      }
      if (fits && defined_for(spec, quaternion_of(sample))) samples.push_back(sample);
    }
  }
  return first_mismatch(spec, function, samples);
}

void check_samples(const Spec& spec, const Function& function, int count) {
  Stimulus stimulus(spec, 1);
  std::vector<Inputs> samples(count);
  for (Inputs& sample : samples) sample = stimulus.next();
  const std::string mismatch = first_mismatch(spec, function, samples);
  if (!mismatch.empty()) throw Unproved("the unit differs from the golden model", mismatch);
}

}  // namespace quatrot::proof
