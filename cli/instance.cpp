#include "cli/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/header.hpp"

namespace quatrot::cli {

CommandOption from_header_parameter() {
  return {"from-header", "", "Take the unit options from the header of the --verilog file"};
}

Spec unit_to_check(const Arguments& arguments, const std::optional<std::string>& verilog) {
  if (!arguments.has("from-header"))
    return settle(cosim::with_structure_of(verilog.value_or(""), arguments.unit()));
  if (!verilog) throw Error("--from-header needs --verilog FILE, whose header it reads");
  const auto refuse_given = [&](const auto& options) {
    for (const auto& option : options) {
      if (!arguments.has(option.name)) continue;
      throw Error("--from-header takes all unit options from the file, so leave out --" +
                  option.name);
    }
  };
  refuse_given(unit_options());
  refuse_given(library_parameters());
  try {
    const auto options = cosim::header_options(*verilog);
    if (!options) throw Error("it has no 'quatrot generate' line; give the unit options instead");
    return settle(cosim::parse_options(*options));
  } catch (const Error& fault) {
    throw Error(fmt::format("cannot use the header of {}: {}",
                            arguments.values.at("verilog").front(), fault.what()));
  }
}

CommandOption override_parameter() {
  return {
      "override", "",
      "Override the parameters of the --verilog file, such as WIDTH, with the formats given here"};
}

cosim::Parameters overrides(const Spec& spec, const Arguments& arguments,
                            const std::optional<std::string>& verilog) {
  if (!arguments.has("override")) return {};
  if (!verilog) throw Error("--override needs --verilog FILE, whose parameters it sets");
  return cosim::format_parameters(spec, *verilog);
}

void point_to_header(const Spec& spec, const Arguments& arguments,
                     const std::optional<std::string>& verilog) {
  const auto options = cosim::header_options(verilog.value_or(""));
  if (!options || arguments.has("override") || arguments.has("from-header")) return;
  if ("quatrot generate" + *options == command_line("generate", spec)) return;
  tell_user(
      fmt::format("quatrot: {} was generated with other options: quatrot generate{:.400}\nTo use "
                  "the file with those, give --from-header and no unit options.",
                  arguments.values.at("verilog").front(), *options));
}

}  // namespace quatrot::cli
