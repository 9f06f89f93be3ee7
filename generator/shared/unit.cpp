#include "generator/shared/unit.hpp"

#include <fmt/format.h>

#include "generator/shared/control.hpp"
#include "generator/shared/datapath.hpp"
#include "generator/shared/table.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/shells.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot::shared {
namespace {

std::string hardware_text(const Design& design, const Graph& graph) {
  const auto counted = [](std::size_t count, const char* thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
  };
  const OperationCounts work = count_operations(graph);
  const std::size_t squarers = design.units(Kind::square).size();
  return fmt::format("{} and {} share {} squares and {} additions. The entries share {}.",
                     counted(squarers, "squarer"),
                     counted(squarers + design.units(Kind::sum).size(), "adder"), work.squarers,
                     work.additions, counted(design.units(Kind::entry).size(), "output path"));
}

}  // namespace

Unit unit_for(const Spec& spec, const Graph& graph) {
  const Design design = design_for(spec, graph);
  const NetlistText datapath = write_netlist(shared_datapath(design, graph), spec.name);
  return {{hardware_text(design, graph), facts_of(spec, graph).accuracy},
          top_module_head(spec, spec.name) + schedule_table(design) + input_lanes(spec, "_in") +
              control_text(design) + datapath.body + "\n" + output_lanes() + "endmodule\n",
          datapath.modules};
}

}  // namespace quatrot::shared
