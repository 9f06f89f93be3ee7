#include "measure/flows/synthesis.hpp"

#include "measure/flows/asic.hpp"
#include "measure/flows/fpga.hpp"

namespace quatrot::measure {

void require_recipe(const Spec& spec) {
  if (spec.target != Target::generic) return;
  throw Error(
      "--synthesised needs a specific --target: asic, ice40, xilinx or ecp5. The default, generic, "
      "has no recipe for synthesis");
}

CellNetlist synthesise(const Spec& spec, const std::string& verilog,
                       const std::function<Library()>& library,
                       const cosim::Parameters& parameters) {
  require_recipe(spec);
  if (spec.target == Target::asic) {
    const Library cells = library();
    return cell_netlist_of(map_to_cells(verilog, spec.name, cells, {}, false, parameters), cells);
  }
  const Family& ice40 = spec.dsp ? ultraplus_family : ice40_family;
  const Family& family = spec.target == Target::ice40  ? ice40
                         : spec.target == Target::ecp5 ? ecp5_family
                                                       : xilinx_family;
  return synthesise_fpga(family, verilog, spec.name, {}, parameters).netlist;
}

}  // namespace quatrot::measure
