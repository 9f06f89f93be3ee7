#include "generator/verilog/file.hpp"

#include <fmt/format.h>

#include "generator/verilog/header.hpp"
#include "generator/verilog/units/chained.hpp"
#include "generator/verilog/units/folded.hpp"
#include "generator/verilog/units/kept_matrix.hpp"
#include "generator/verilog/units/loop.hpp"
#include "generator/verilog/units/pipelined.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot {
namespace {

std::string waived(const char* rule, const std::string& text) {
  return fmt::format("// verilator lint_off {0}\n{1}\n// verilator lint_on {0}\n", rule, text);
}

}  // namespace

std::string write_file_text(const Spec& spec, const Unit& unit, const std::string& measured) {
  NetlistWriter writer(spec.name);
  const UnitText written = std::visit(
      [&](const auto& kind) { return write_unit(kind, spec, unit, writer); }, kind_of(spec));
  std::string modules = written.top_module;
  const std::string inner = written.inner_modules + writer.modules();
  if (!inner.empty()) modules += "\n" + waived("DECLFILENAME", inner);
  if (spec.name != resolve().name) {
    modules =
        "// A wire may have the same name as the unit.\n" + waived("VARHIDDEN", "\n" + modules);
  }
  return file_header(spec, unit, written, modules.find("(* keep *)") != std::string::npos,
                     measured) +
         with_directives(spec, modules);
}

}  // namespace quatrot
