#include "cli/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

}  // namespace quatrot::cli
