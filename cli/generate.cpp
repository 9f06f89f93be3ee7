#include "generator/generate.hpp"

#include "cli/command.hpp"
#include "quatrot/error.hpp"
#include "sim/support/files.hpp"

namespace quatrot::cli {
namespace {

int write_unit(const Arguments& arguments) {
  const Spec spec = resolve(arguments.unit());
#ifdef QUATROT_HAS_GENERATOR
  write_file(arguments.get("output").value_or("-"), generate(spec));
  return exit_done;
#else
  throw Error("built without the generator");
#endif
}

}  // namespace

Command generate_command() {
  return {.name = "generate",
          .summary = "Write a unit as one self-contained Verilog-2005 file",
          .examples = {"quatrot generate -o quatrot.v",
                       "quatrot generate --width 24 --target asic --round faithful -o quatrot.v"},
          .parameters = {{"output", "FILE", "Where the Verilog goes (default: standard output)"}},
          .run = write_unit};
}

}  // namespace quatrot::cli
