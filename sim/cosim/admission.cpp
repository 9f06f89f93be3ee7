#include "sim/cosim/admission.hpp"

#include <fmt/format.h>

#include "sim/cosim/dialect.hpp"
#include "sim/cosim/lint.hpp"
#include "sim/cosim/wires.hpp"

namespace quatrot::cosim {

// The build comes first, since it has the better words for a file that is no such unit.
void admit(const VerilogSource& design, const std::vector<Port>& ports, bool is_users) {
  try {
    if (is_users) plain_verilog(design.verilog);
    check_ports(Simulation(design), ports, design.source);
    if (is_users) lint(design);
  } catch (const RefusedText& refusal) {
    throw Error(fmt::format("{}: {}", design.source, refusal.what()));
  }
}

}  // namespace quatrot::cosim
