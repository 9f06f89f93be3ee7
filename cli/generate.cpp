#include "cli/generate.hpp"

#include "cli/command.hpp"
#include "generator/build.hpp"
#include "generator/units/cautions.hpp"
#include "generator/units/dump.hpp"
#include "generator/verilog/file.hpp"
#include "quatrot/error.hpp"
#include "sim/testbench/testbench.hpp"
#include "support/output_file.hpp"

namespace quatrot::cli {
namespace {

int write_unit(const Arguments& arguments) {
  const auto [spec, unit] = settle_and_build(arguments.unit());
  std::map<std::string, std::string> texts = {{"output", write_file_text(spec, unit)}};
  if (arguments.has("testbench")) texts["testbench"] = testbench(spec);
  if (arguments.has("dump")) texts["dump"] = dump_netlist(spec, unit);

  // Every file is whole before any takes the place of an old one.
  std::map<std::string, OutputFile> files;
  for (const auto& [option, text] : texts) {
    const auto added = files.try_emplace(option, arguments.get(option).value_or("-")).first;
    for (auto other = files.begin(); other != added; ++other) {
      if (!other->second.same_file_as(added->second)) continue;
      throw Error("--" + other->first + " and --" + option + " would go to the same file");
    }
  }
  for (auto& [option, file] : files) file.write(texts[option]);
  for (auto& [option, file] : files) file.close();
  for (auto& [option, file] : files) file.commit();
  for (const std::string& caution : cautions_for(spec, unit)) tell_user("warning: " + caution);
  return exit_done;
}

CommandOption further_file(const char* name, const char* help) {
  CommandOption option = output_option(name, help);
  option.group = "Further files";
  return option;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write a unit as one self-contained Verilog-2005 file",
      .examples =
          {"quatrot generate -o quatrot.v",
           "quatrot generate --op rotate --clocks-per-result 1000 --target ice40 -o quatrot.v",
           "quatrot generate --op rotate --translate --clocks-per-result 40 --target xilinx --dsp "
           "-o quatrot.v"},
      .parameters = {output_option("output", "Where the Verilog goes (default: standard output)"),
                     further_file("testbench", "Also write a self-checking Verilog testbench"),
                     further_file(
                         "dump",
                         "Also write the netlist as text, with its stages and estimated times")},
      .file_hint = "to write the unit to a file, give -o FILE",
      .run = write_unit};
}

}  // namespace quatrot::cli
