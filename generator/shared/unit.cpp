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
  const std::vector<Place> squarers = design.units(Kind::square);
  std::size_t adders = design.units(Kind::sum).size();
  for (const Place& squarer : squarers) adders += design.has_adder(squarer) ? 1 : 0;
  return fmt::format(
      "{} for the {} squares, {} for the {} additions, and {} for the entries. An output stage "
      "has one more adder if its entries need a constant.",
      counted(squarers.size(), "squarer"), work.squarers, counted(adders, "adder"), work.additions,
      counted(design.units(Kind::entry).size(), "output stage"));
}

}  // namespace

Unit unit_for(const Spec& spec, const Graph& graph) {
  const Design design = design_for(spec, graph);
  const NetlistText datapath = write_netlist(shared_datapath(design, graph), spec.name);
  return {{hardware_text(design, graph), facts_of(spec, graph).accuracy},
          top_module_head(spec, spec.name) + schedule_table(design) + control_text(design) +
              datapath.body + "\n" + output_lanes() + "endmodule\n",
          datapath.modules};
}

}  // namespace quatrot::shared
