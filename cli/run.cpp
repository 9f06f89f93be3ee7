#include "cli/run.hpp"

#include "cli/command.hpp"
#include "cli/instance.hpp"
#include "cli/reading.hpp"
#include "sim/run/run.hpp"
#include "support/files.hpp"

namespace quatrot::cli {
namespace {

int run_file(const Arguments& arguments) {
  std::optional<std::string> verilog;
  std::optional<UnitFile> file;
  if (const auto name = arguments.get("verilog"))
    file = {*name, verilog.emplace(read_input(*name))};
  // Here --order is the order of the log's columns, and no option of the unit.
  Arguments unit = arguments;
  Arguments order;
  order.values.insert(unit.values.extract("order"));
  const Spec spec = unit_to_check(unit, verilog);
  logs::ReadOptions options = read_options(arguments, order.unit().order, vector_formats_of(spec));
  if (const auto list = arguments.get("keep")) options.keep = logs::split_list(*list);
  if (file) point_to_header(spec, arguments, verilog);
  const run::Summary summary =
      run::run_log(spec, arguments.values.at("FILE").front(), std::move(options),
                   arguments.get("output").value_or("-"), file);
  for (const std::string& line : run::report(summary, spec)) tell_user(line);
  return exit_done;
}

}  // namespace

Command run_command() {
  return {.name = "run",
          .summary = "Send a log of quaternions through a simulated unit, and write its results",
          .examples = {"quatrot run imu.csv --keep time -o matrices.csv",
                       "quatrot run trajectory.txt --columns 8,5,6,7 --width 24",
                       "quatrot run imu.csv --op rotate --vector-frac 8 --vector-columns ax,ay,az",
                       "quatrot run imu.csv --from-header --verilog quatrot.v",
                       "quatrot run serial.log --match Quaternion: --order wxyz",
                       "quatrot run vectors.hex --radix hex --order wxyz -o expected.hex"},
          .parameters = with_reading_parameters(
              {{.name = "FILE",
                .values = "",
                .help = "A log of quaternions, as text or gzipped. Give - for standard input",
                .required = true,
                .file = FileUse::read},
               output_option("output", "Where the results go (default: standard output)"),
               input_option("verilog",
                            "Run this file instead of generating a unit. Give its unit options, or "
                            "--from-header"),
               from_header_parameter(),
               {"keep", "COLUMNS", "Copy these columns, such as the time, to the output"},
               {"order", "wxyz|xyzw",
                "The order of the quaternion's columns, if the log does not name them"}}),
          .file_hint = "run reads one log. To write the results to a file, give -o FILE",
          .run = run_file};
}

}  // namespace quatrot::cli
