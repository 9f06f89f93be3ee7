#include "generator/verilog/interface.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "generator/spec/ports.hpp"
#include "generator/technology/technology.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

// A format that no option gave follows WIDTH, as its option would have.
std::vector<std::string> format_parameters(const Spec& spec, const Signature& signature) {
  const auto given_or = [](const std::optional<int>& given, const char* derived) {
    return given ? std::to_string(*given) : derived;
  };
  const bool is_exact = spec.round == Round::exact;
  const std::map<std::string, std::string> defaults = {
      {"WIDTH", std::to_string(spec.width)},
      {"FRAC", given_or(spec.given.frac, "WIDTH - 2")},
      {"OUT_WIDTH", is_exact ? "2 * WIDTH + 2" : given_or(spec.given.out_width, "WIDTH")},
      {"OUT_FRAC",
       is_exact ? "2 * FRAC" : given_or(spec.given.out_frac, "OUT_WIDTH - (WIDTH - FRAC)")},
      {"VECTOR_WIDTH", given_or(spec.given.vector_width, "WIDTH")},
      {"VECTOR_OUT_WIDTH", given_or(spec.given.vector_out_width, "VECTOR_WIDTH")}};
  std::size_t longest = 0;
  for (const auto& [name, value] : signature.parameters) longest = std::max(longest, name.size());
  std::vector<std::string> lines;
  lines.reserve(signature.parameters.size());
  for (const auto& [name, value] : signature.parameters)
    lines.push_back(fmt::format("parameter integer {:{}} = {}", name, longest, defaults.at(name)));
  return lines;
}

std::string parameter_checks(const Spec& spec, const Signature& signature, bool has_user) {
  struct Rule {
    std::string broken_when;
    std::string message;
  };
  const int least_frac = spec.input == Input::unit ? 1 : 0;
  std::vector<Rule> rules;
  const auto add_range = [&](const std::string& name, int least, int most) {
    rules.push_back({fmt::format("{0} < {1} || {0} > {2}", name, least, most),
                     fmt::format("{}_from_{}_to_{}", name, least, most)});
  };
  if (spec.parameterised()) {
    add_range("WIDTH", min_width, max_width);
    rules.push_back({fmt::format("FRAC < {} || FRAC >= WIDTH", least_frac),
                     fmt::format("FRAC_from_{}_and_below_WIDTH", least_frac)});
    if (spec.round == Round::exact) {
      rules.push_back({"OUT_WIDTH != 2 * WIDTH + 2 || OUT_FRAC != 2 * FRAC",
                       "OUT_WIDTH_and_OUT_FRAC_to_keep_every_bit"});
    } else {
      add_range("OUT_WIDTH", min_out_width, max_out_width);
      rules.push_back(
          {"OUT_FRAC < 0 || OUT_FRAC >= OUT_WIDTH", "OUT_FRAC_from_0_and_below_OUT_WIDTH"});
    }
    for (const auto& [name, value] : signature.parameters) {
      if (name == "VECTOR_WIDTH") add_range(name, min_width, max_width);
      if (name == "VECTOR_OUT_WIDTH")
        add_range(name, min_out_width, spec.translate ? max_width : max_out_width);
    }
  }
  if (has_user) rules.push_back({"USER_WIDTH < 1", "USER_WIDTH_from_1"});
  if (rules.empty()) return "";

  // The missing module's name leaves out the unit's: Verilator 5.006 looks for a module with `__`
  // in its name even where the branch is not taken.
  std::string text =
      "  // An illegal parameter stops elaboration at a module that is missing on purpose.\n"
      "  generate\n";
  for (std::size_t i = 0; i < rules.size(); ++i) {
    text += fmt::format("    if ({}) begin : rule{}\n      quatrot_needs_{} stop ();\n    end\n",
                        rules[i].broken_when, i + 1, rules[i].message);
  }
  return text + "  endgenerate\n\n";
}

std::string fixed_formats(const Signature& signature) {
  std::vector<std::string> names;
  std::vector<std::string> settings;
  for (const auto& [name, value] : signature.parameters) {
    names.push_back(name);
    settings.push_back(fmt::format("{} = {}", name, value));
  }
  return "  // This unit is built for these formats alone. Generate it again to change them.\n" +
         statement_lines(fmt::format("localparam integer {};", fmt::join(settings, ", "))) +
         statement_lines(
             fmt::format("wire unused_formats = &{{1'b0, {}}};", fmt::join(names, ", "))) +
         "\n";
}

}  // namespace

std::string unit_module_head(const Spec& spec, const std::string& name, const Signature& signature,
                             const std::vector<Port>& ports) {
  std::vector<std::string> parameters;
  if (spec.parameterised()) parameters = format_parameters(spec, signature);
  const bool has_user = std::ranges::count(ports, "USER_WIDTH", &Port::width_text) > 0;
  if (has_user) parameters.emplace_back("parameter integer USER_WIDTH = 1");

  std::vector<PortLine> lines;
  for (const Port& port : ports) {
    std::string range;
    if (!port.width_text.empty()) {
      const bool follows = spec.parameterised() || port.width_text == "USER_WIDTH";
      range = follows ? range_of(port.width_text) : fmt::format("[{}:0]", port.width - 1);
    }
    lines.push_back({port.is_input, port.is_signed, range, port.name});
  }
  return module_head(name, parameters, lines) +
         (spec.parameterised() ? "" : fixed_formats(signature)) +
         parameter_checks(spec, signature, has_user);
}

std::string top_module_head(const Spec& spec) {
  return unit_module_head(spec, spec.name, signature_of(spec), ports_of(spec));
}

std::string reset_block(const Spec& spec, const std::string& on_reset, const std::string& otherwise,
                        const std::string& enable) {
  const bool is_sync = spec.reset == Reset::sync;
  return fmt::format(
      "  always @(posedge clk{}) begin\n    if ({}) begin\n{}    end else {}begin\n{}    end\n  "
      "end\n",
      is_sync ? "" : " or negedge rst_n", is_sync ? "rst" : "!rst_n", on_reset,
      enable.empty() ? "" : fmt::format("if ({}) ", enable), otherwise);
}

std::string delay_line_head(const Spec& spec, int length) {
  return always_head(technology_for(spec).has_shift_registers() &&
                     length >= shortest_shift_register);
}

}  // namespace quatrot
