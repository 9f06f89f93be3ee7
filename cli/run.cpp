#include "sim/run/run.hpp"

#include "cli/command.hpp"

namespace quatrot::cli {
namespace {

logs::ReadOptions read_options(const Arguments& arguments) {
  logs::ReadOptions options{.order = arguments.unit().order,
                            .encoding = arguments.get("encoding").value_or(""),
                            .raw = arguments.has("raw"),
                            .skip_bad = arguments.has("skip-bad"),
                            .tell = tell_user};
  if (const auto list = arguments.get("columns")) options.columns = logs::split_list(*list);
  if (const auto list = arguments.get("keep")) options.keep = logs::split_list(*list);
  return options;
}

int run_file(const Arguments& arguments) {
  Options unit = arguments.unit();
  unit.order.reset();  // Here it is the order of the file's columns.
  const Spec spec = resolve(unit);
  const run::Summary summary =
      run::run_log(spec, arguments.values.at("FILE").front(), read_options(arguments),
                   arguments.get("output").value_or("-"));
  for (const std::string& line : run::report(summary, spec)) tell_user(line);
  return exit_done;
}

}  // namespace

Command run_command() {
  return {
      .name = "run",
      .summary = "Send a file of quaternions through the Verilated unit, and write the matrices",
      .examples = {"quatrot run imu.csv --keep time -o matrices.csv",
                   "quatrot run trajectory.txt --columns 8,5,6,7 --width 24",
                   "echo 0x2000 0xE000 0x2000 0xE000 | quatrot run - --raw --order wxyz"},
      .parameters = {{.name = "FILE",
                      .values = "",
                      .help = "A text table of quaternions; - is standard input",
                      .required = true},
                     {"columns", "W,X,Y,Z", "The four columns, by name or by number from 1"},
                     {"order", "wxyz|xyzw", "The order of the file's columns, if no header tells"},
                     {"raw", "", "Read and write integer codes; 0x marks two's-complement hex"},
                     {"keep", "COLUMNS", "Copy these columns, such as the time, to the output"},
                     {"skip-bad", "", "Pass over bad rows and count them"},
                     {"encoding", "NAME", "The file's code page, as iconv names it"},
                     {"output", "FILE", "Where the CSV goes (default: standard output)"}},
      .run = run_file};
}

}  // namespace quatrot::cli
