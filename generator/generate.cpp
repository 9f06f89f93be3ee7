#include "generator/generate.hpp"

#include "generator/arch/architectures.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/netlist/pipeline.hpp"
#include "generator/normalize/normalize.hpp"
#include "generator/shared/unit.hpp"
#include "generator/verilog/header.hpp"
#include "generator/verilog/own_name.hpp"
#include "generator/verilog/shells.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {
namespace {

std::string whole_file(const Spec& spec, const Facts& facts, const std::string& top_modules,
                       const std::string& inner_modules) {
  std::string text = top_modules;
  if (!inner_modules.empty()) {
    text += "\n// verilator lint_off DECLFILENAME\n" + inner_modules +
            "\n// verilator lint_on DECLFILENAME\n";
  }
  return file_header(spec, facts) + with_directives(spec, without_hiding(text, spec.name));
}

std::string pipelined_file(const Spec& spec, const Facts& facts, Netlist netlist) {
  pipeline(netlist, spec.stages);
  const NetlistText text = write_netlist(netlist, spec.name);
  if (spec.interface == Interface::valid) {
    return whole_file(spec, facts, valid_module(spec, spec.name, text.body), text.modules);
  }
  return whole_file(spec, facts, stream_module(spec),
                    "\n" + valid_module(spec, spec.name + "_core", text.body) + text.modules);
}

}  // namespace

std::string generate(const Spec& spec) {
  if (spec.input == Input::normalize) {
    return pipelined_file(spec, normalize::facts(spec), normalize::datapath(spec));
  }
  const Graph graph = graph_of(spec.arch, spec.input, spec.target);
  if (spec.squarers > 0) {
    const shared::Unit unit = shared::unit_for(spec, graph);
    return whole_file(spec, unit.facts, unit.top_module, unit.inner_modules);
  }
  // `plain` leaves every choice to the synthesiser, so no target has anything to tune.
  const bool is_generic = spec.target == Target::generic || spec.arch == Arch::plain;
  return pipelined_file(spec, facts_of(spec, graph),
                        (is_generic ? generic_datapath : sized_datapath)(spec, graph));
}

}  // namespace quatrot
