#include "tests/sim/cosim/rig.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "generator/spec/ports.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/bench.hpp"
#include "support/files.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

std::string port_prefix(std::size_t instance) { return fmt::format("u{}_", instance); }

cosim::InputSource source_for(const Spec& spec, std::uint64_t vectors, std::uint64_t seed) {
  if (vectors != every_input) return cosim::random_source(spec, seed, vectors);
  return cosim::exhaustive_source(spec, least_code(spec.width), most_code(spec.width));
}

}  // namespace

Instance generated(const std::string& options) {
  const Spec spec = spec_of(options + " --name unit" + content_hash(options).substr(0, 8));
  return {options, spec, generate(spec)};
}

std::string rig_verilog(const std::vector<Instance>& instances) {
  std::set<std::string> modules;
  std::string ports = "input wire clk";
  std::string body;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Instance& instance = instances[i];
    modules.insert(instance.verilog);
    std::vector<std::string> pins;
    for (const Port& port : ports_of(instance.spec)) {
      const std::string wire = port.name == "clk" ? "clk" : port_prefix(i) + port.name;
      pins.push_back(fmt::format(".{}({})", port.name, wire));
      if (wire == "clk") continue;
      ports += fmt::format(",\n  {} wire [{}:0] {}", port.is_input ? "input" : "output",
                           (wire.ends_with("tuser") ? instance.user_width : port.width) - 1, wire);
    }
    body += fmt::format("  {} {} u{} ({});\n", instance.spec.name,
                        instance.parameters.empty() ? "" : "#(" + instance.parameters + ")", i,
                        fmt::join(pins, ", "));
  }
  return fmt::format("{}\nmodule rig ({});\n{}endmodule\n", fmt::join(modules, "\n"), ports, body);
}

std::vector<Verdict> run_together(const std::vector<Instance>& instances, std::uint64_t vectors) {
  const bool runs_long = vectors == every_input && instances.at(0).spec.width > min_width;
  cosim::Simulation simulation(
      {.verilog = rig_verilog(instances),
       .top = "rig",
       .effort = runs_long ? cosim::Effort::quick_run : cosim::Effort::quick_build});
  std::vector<cosim::Bench> benches;
  benches.reserve(instances.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Spec& spec = instances[i].spec;
    benches.emplace_back(spec, cosim::Wires(simulation, spec, port_prefix(i)),
                         source_for(spec, vectors, i), i);
  }
  cosim::run_cycles(simulation, benches);
  std::vector<Verdict> verdicts;
  verdicts.reserve(benches.size());
  for (const auto& bench : benches) verdicts.push_back(bench.verdict());
  return verdicts;
}

void check_together(const std::vector<Instance>& instances, std::uint64_t vectors) {
  const auto verdicts = run_together(instances, vectors);
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Spec& spec = instances[i].spec;
    const auto& mismatch = verdicts[i].mismatch;
    INFO(instances[i].label << " " << instances[i].parameters);
    if (mismatch) {
      FAIL_CHECK("cycle " << mismatch->cycle << ": " << mismatch->what);
    } else if (vectors != every_input) {
      CHECK(verdicts[i].results == vectors);
    } else if (spec.input == Input::unit) {
      CHECK(verdicts[i].results > 0);
    } else {
      CHECK(verdicts[i].results == std::uint64_t{1} << (4 * spec.width));
    }
  }
}

}  // namespace quatrot::test
