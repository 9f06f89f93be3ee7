#include "generator/verilog/file.hpp"

#include <fmt/format.h>

#include "generator/spec/ports.hpp"
#include "generator/verilog/shells.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {
namespace {

std::string waived(const char* rule, const std::string& text) {
  return fmt::format("// verilator lint_off {0}\n{1}\n// verilator lint_on {0}\n", rule, text);
}

}  // namespace

std::string write_file_text(const Spec& spec, const Unit& unit) {
  auto [body, inner] = write_netlist(unit.netlist, spec.name);
  std::string modules;
  if (unit.rounds) {
    modules = folded_module(spec, *unit.rounds, body);
  } else if (protocol_of(spec).has_ready) {
    modules = stream_module(spec);
    inner = "\n" + valid_module(spec, spec.name + "_core", body) + inner;
  } else {
    modules = valid_module(spec, spec.name, body);
  }
  if (!inner.empty()) modules += "\n" + waived("DECLFILENAME", inner);
  if (spec.name != resolve().name) {
    modules =
        "// A wire may have the same name as the unit.\n" + waived("VARHIDDEN", "\n" + modules);
  }
  return file_header(spec, unit) + with_directives(spec, modules);
}

}  // namespace quatrot
