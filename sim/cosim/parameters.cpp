#include "sim/cosim/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "quatrot/error.hpp"
#include "sim/cosim/tokens.hpp"

namespace quatrot::cosim {
namespace {

bool has_parameter(std::string_view verilog, std::string_view module, std::string_view name) {
  const Tokens tokens(verilog);
  bool in_module = false;
  bool is_parameter = false;
  std::string_view before;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view token = tokens[at];
    if (is_comment(token)) continue;
    if (before == "module") in_module = token == module;
    if (token == "module" || token == "parameter") is_parameter = true;
    if (token == "localparam" || token == ";") is_parameter = false;
    if (in_module && before == name && token == "=") return is_parameter;
    before = token;
  }
  return false;
}

Parameters declared_formats(const Spec& spec, std::string_view verilog) {
  Parameters formats;
  for (const auto& [name, value] : signature_of(spec).parameters) {
    if (has_parameter(verilog, spec.name, name)) formats[name] = value;
  }
  return formats;
}

}  // namespace

Parameters format_parameters(const Spec& spec, std::string_view verilog) {
  Parameters formats = declared_formats(spec, verilog);
  if (!formats.empty()) return formats;
  std::vector<std::string> names;
  for (const auto& [name, value] : signature_of(spec).parameters) names.push_back(name);
  throw Error(fmt::format(
      "--override sets {} and {}, and the file has no module '{}' with such a parameter; a "
      "target-specific or normalising unit is built for one set of formats",
      fmt::join(names.begin(), names.end() - 1, ", "), names.back(), spec.name));
}

std::string with_parameters(const std::string& module, const Parameters& parameters) {
  std::string list;
  for (const auto& [name, value] : parameters) {
    list += fmt::format("{}.{}({})", list.empty() ? "" : ", ", name, value);
  }
  return list.empty() ? module : fmt::format("{} #({})", module, list);
}

std::vector<std::string> settings_of(const Parameters& parameters) {
  std::vector<std::string> settings;
  settings.reserve(parameters.size());
  for (const auto& [name, value] : parameters)
    settings.push_back(fmt::format("{}={}", name, value));
  return settings;
}

bool can_widen_user(const Spec& spec, std::string_view verilog) {
  return protocol_of(spec).has_lanes && has_parameter(verilog, spec.name, "USER_WIDTH");
}

std::vector<Port> wide_user_ports(const Spec& spec) {
  std::vector<Port> ports = ports_of(spec);
  for (Port& port : ports) {
    if (port.name.ends_with("_tuser")) port.width = wide_user_bits;
  }
  return ports;
}

std::string coverage_text(const Spec& spec, std::string_view verilog, const Parameters& overrides) {
  std::vector<std::string> values = settings_of(declared_formats(spec, verilog));
  const bool has_formats = !values.empty();
  if (can_widen_user(spec, verilog))
    values.push_back(fmt::format("USER_WIDTH=1 or {}", wide_user_bits));
  if (values.empty()) return "";
  if (!overrides.empty()) return fmt::format(", in an instance with {}", fmt::join(values, ", "));
  return fmt::format(". That covers {}{}", fmt::join(values, ", "),
                     has_formats ? "; --override checks other formats" : "");
}

}  // namespace quatrot::cosim
