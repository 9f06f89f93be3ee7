#include "quatrot/generate.hpp"

#include "cli/command.hpp"
#include "quatrot/error.hpp"
#include "sim/support/files.hpp"
#include "sim/testbench/testbench.hpp"

namespace quatrot::cli {
namespace {

int write_unit(const Arguments& arguments) {
  const Spec spec = settle(arguments.unit());
  const std::string unit_path = arguments.get("output").value_or("-");
  const auto bench_path = arguments.get("testbench");
  if (!bench_path) {
    write_file(unit_path, generate(spec));
    return exit_done;
  }

  OutputFile unit(unit_path);
  OutputFile bench(*bench_path);
  if (unit.same_file_as(bench)) throw Error("the unit and --testbench would go to the same file");
  unit.write(generate(spec));
  bench.write(testbench(spec));
  unit.close();
  bench.close();
  unit.commit();
  bench.commit();
  return exit_done;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write a unit as one self-contained Verilog-2005 file",
      .examples = {"quatrot generate -o quatrot.v",
                   "quatrot generate --width 24 --target asic --round faithful -o quatrot.v",
                   "quatrot generate --interface axis --name dcm -o dcm.v --testbench dcm_tb.v"},
      .parameters = {{"output", "FILE", "Where the Verilog goes (default: standard output)"},
                     {"testbench", "FILE", "Also write a self-checking Verilog testbench"}},
      .run = write_unit};
}

}  // namespace quatrot::cli
