#include "cli/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::cli {

Parameter override_parameter() {
  return {"override", "", "Take that file as an instance with the formats of these options"};
}

cosim::Parameters overrides(const Spec& spec, const Arguments& arguments,
                            const std::optional<std::string>& verilog) {
  if (!arguments.has("override")) return {};
  if (!verilog) throw Error("--override needs --verilog FILE, whose parameters it sets");
  return cosim::format_parameters(spec, *verilog);
}

std::string instance_note(const cosim::Parameters& parameters) {
  if (parameters.empty()) return {};
  return fmt::format(", in an instance with {}", fmt::join(cosim::settings_of(parameters), ", "));
}

void point_to_header(const Spec& spec, const Arguments& arguments,
                     const std::optional<std::string>& verilog) {
  const std::string text = verilog.value_or("");
  const auto start = text.find("//   quatrot generate");
  if (start == std::string::npos || arguments.has("override")) return;
  const auto first = text.find('q', start);
  const std::string command = text.substr(first, text.find_first_of("\r\n", first) - first);
  if (command == command_line("generate", spec)) return;
  tell_user(fmt::format("quatrot: these options are not those in the header of {}: {:.400}",
                        arguments.values.at("verilog").front(), command));
}

}  // namespace quatrot::cli
