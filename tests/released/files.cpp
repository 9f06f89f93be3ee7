// The Verilog here was written by releases 1.0.0 and 1.1.0. Never change it.
#include "support/files.hpp"
#include "generator/verilog/text.hpp"
#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

std::filesystem::path released(const char* name) {
  return source_folder() / "tests" / "released" / name;
}

TEST_CASE("released files still verify and prove") {
  for (const auto& [file, options] :
       {std::pair{"stream.v",
                  "--width 4 --target asic --interface axis --round faithful --name stream"},
        {"quatrot.v", ""}}) {
    for (const std::string command : {"verify --vectors 2000 ", "prove "}) {
      if (command == "prove " && !can_prove()) continue;
      std::vector<std::string> arguments = words(command + options);
      arguments.insert(arguments.end(), {"--verilog", released(file)});
      const Finished finished = run_quatrot(arguments);
      CHECK_MESSAGE(finished.ok(), command, arguments.back(), finished.out, finished.err);
    }
    if (!test::runs_long()) return;
  }
}

TEST_CASE("released serial and kept units still prove, and their faults are found") {
  if (!can_prove()) return;
  for (const char* file : {"serial.v", "serial_matrix.v", "kept.v"}) {
    const Finished finished = run_quatrot({"prove", "--from-header", "--verilog", released(file)});
    CHECK_MESSAGE(finished.ok(), file, finished.out, finished.err);
  }
  const std::string unit = read_file(released("serial.v"));
  for (const auto& [from, to, reason] : sampled<std::array<std::string, 3>>(
           {{"{sum[ACC-1], sum,", "{1'b0, sum,", "one word times one bit"},
            {"row_k[0] && k != 3", "row_k[0]", "add up to y0"},
            {"k != 0 && k != i", "k != i", "add up to r00"},
            {"acc", "accumulator", "no register is called acc"}})) {
    const Finished finished = run_quatrot(words("prove --from-header --verilog -"),
                                          {.arguments = {}, .input = replaced(unit, from, to)});
    CHECK(contains(finished.out, reason));
    CHECK(finished.status == 1);
  }
}

TEST_CASE("released serial and kept units still verify" * doctest::test_suite("slow")) {
  for (const std::string& file : sampled({"serial.v", "serial_matrix.v", "kept.v"})) {
    const Finished finished = run_quatrot(
        {"verify", "--vectors", "300", "--from-header", "--verilog", released(file.c_str())});
    CHECK_MESSAGE(finished.ok(), file, finished.out, finished.err);
  }
}

TEST_CASE("released normalisers still verify, and prove says how to get one that it covers" *
          doctest::test_suite("slow")) {
  for (const char* file : {"normalize.v", "serial_normalize.v"}) {
    const Finished verified =
        run_quatrot({"verify", "--vectors", "300", "--from-header", "--verilog", released(file)});
    CHECK_MESSAGE(verified.ok(), file, verified.out, verified.err);
    if (!can_prove()) continue;
    const Finished proved = run_quatrot({"prove", "--from-header", "--verilog", released(file)});
    CHECK(proved.status == 1);
    CHECK(mentions(proved.out, {"an earlier release", "command in its header", "quatrot verify"}));
  }
}

TEST_CASE("a released header gives the options" * doctest::test_suite("slow")) {
  const Finished finished = run_quatrot(
      {"verify", "--vectors", "2000", "--from-header", "--verilog", released("stream.v")});
  CHECK_MESSAGE(finished.ok(), finished.out, finished.err);
}

TEST_CASE("a released testbench passes today's unit") {
  const ScratchFolder folder;
  const Finished unit = run_quatrot(
      words("generate --width 4 --target asic --interface axis --round faithful --name stream"));
  write_file(folder.path() / "stream.v", unit.out);
  must_run({{"iverilog", "-o", "bench.vvp", released("stream_tb.v"), "stream.v"}, folder.path()});
  CHECK(contains(must_run({{"vvp", "bench.vvp"}, folder.path()}).out, "PASS: 500 vectors"));
}

}  // namespace
}  // namespace quatrot::test
