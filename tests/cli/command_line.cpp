#include <array>
#include <utility>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {

TEST_CASE_FIXTURE(Workspace, "bad options exit 2 with the cause, and leave the output alone") {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"--width 3", "--width takes a whole number from 4 to 64, not '3'"},
      {"--width 65", "not '65'"},
      {"--width 16x", "not '16x'"},
      {"--width -8", "not '-8'"},
      {"--width", "--width needs a value"},
      {"--width 8 --width 9", "--width is given more than once"},
      {"--transpose --transpose", "--transpose is given more than once"},
      {"--transpose=no", "--transpose takes no value"},
      {"--widht=8", "unknown option '--widht'; did you mean '--width'?"},
      {"extra.v", "unexpected argument 'extra.v'"},
      {"--freq 100", "did you mean '--frequency'?"},
      {"--reset async", "did you mean 'async-low'?"},
      {"--round neerest", "did you mean 'nearest'?"},
      {"--stages 99", "--stages"},
      {"--frac 16", "leaves no sign bit"},
      {"--out-width 8 --out-frac 8", "leaves no sign bit"},
      {"--frac 8 --out-width 4", "give --out-frac too"},
      {"--name 9lives", "not an identifier"},
      {"--name module", "keyword"},
      {"--name logic", "keyword"},
      {"--name clk", "name of a port"},
      {"--round exact --out-width 16", "--round exact keeps all 34 bits"},
      {"--round exact --out-frac 14", "--round exact keeps all 28 fraction bits"},
      {"--round exact --overflow wrap", "never overflows"},
      {"--input unit --frac 0", "needs fraction bits"},
      {"--input normalize --round floor", "works only with --round faithful"},
      {"--stages 0 --reset sync", "no registers"},
      {"--stages 0 --interface axis", "needs a clock"},
      {"--order xyzw", "--interface axis"},
      {"--squarers 1 --interface valid", "needs --interface axis"},
      {"--squarers 1 --arch plain", "has multipliers"},
      {"--squarers 1 --input normalize", "--input normalize"},
      {"--squarers 1 --stages 2", "needs --stages"},
  };
  write_file(folder / "unit.v", "old");
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    const Finished finished = quatrot("generate -o unit.v " + fault.first);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, fault.second));
    CHECK(finished.out.empty());
  }
  CHECK(read_file(folder / "unit.v") == "old");
  CHECK(entries_in(folder) == 1);
}

TEST_CASE_FIXTURE(Workspace, "a missing or unknown command exits 2") {
  for (const auto& [arguments, message] :
       {std::pair{"", "Usage:"}, std::pair{"genrate --help", "unknown command"},
        std::pair{"genrate", "did you mean 'generate'?"},
        std::pair{"--width 8 generate", "unknown option '--width'"},
        std::pair{"run", "run needs FILE"}, std::pair{"run a b", "unexpected argument 'b'"}}) {
    const Finished finished = quatrot(arguments);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, message));
    CHECK(finished.out.empty());
  }
}

TEST_CASE_FIXTURE(Workspace, "a file's name without its option is answered with the option") {
  for (const auto& [arguments, advice] :
       {std::pair{"generate unit.v", "give -o FILE"}, std::pair{"tune out/unit", "give -o FILE"},
        std::pair{"verify unit.v", "--from-header --verilog FILE"},
        std::pair{"prove unit.v", "--from-header --verilog FILE"},
        std::pair{"run a.csv b.csv", "run reads one log"},
        std::pair{"sweep imu.csv", "--data FILE"},
        std::pair{"generate --serial on", "'on'; see 'quatrot generate --help'"}}) {
    const Finished finished = quatrot(arguments);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, advice));
  }
  CHECK(entries_in(folder) == 0);
}

TEST_CASE_FIXTURE(Workspace, "the help shows an option's values and nothing of the parser's") {
  const std::string help = quatrot("sweep --help").out;
  CHECK(contains(help, "--serial [off,on] "));
  CHECK(contains(help, "--liberty FILE...  "));
}

TEST_CASE_FIXTURE(Workspace, "the help of generate starts with the options of a job") {
  const std::string help = quatrot("generate --help").out;
  const std::string start = help.substr(0, help.find("More unit options"));
  CHECK(mentions(start, {"--output", "--op ", "--clocks-per-result", "--target", "--dsp"}));
  for (const char* option : {"\n  --squarers", "\n  --round", "\n  --dump", "\n  --liberty"}) {
    CHECK_FALSE(contains(start, option));
    CHECK(contains(help, option));
  }
}

TEST_CASE_FIXTURE(Workspace, "there is a version, and every command's help has examples") {
  CHECK(quatrot("--version").out == "quatrot " QUATROT_VERSION "\n");
  for (const std::string command :
       {"generate", "tune", "verify", "run", "sweep", "report", "prove"}) {
    const Finished finished = quatrot(command + " --help");
    CHECK(finished.ok());
    CHECK(contains(finished.out, "Examples:\n  quatrot " + command));
    CHECK(contains(quatrot("--help").out, "\n  " + command + " "));
  }
}

TEST_CASE_FIXTURE(Workspace, "a file, standard output and a pipe get the same bytes") {
  const std::string verilog = quatrot("generate --width 6").out;
  REQUIRE(contains(verilog, "module quatrot"));
  CHECK(run_quatrot({"generate", "--width=6", "--output", folder / "my unit.v"}).ok());
  CHECK(read_file(folder / "my unit.v") == verilog);
  CHECK(quatrot("generate --width 6 -o -").out == verilog);
  CHECK(quatrot("generate --width 6 -o /dev/stdout").out == verilog);
  CHECK(shell(R"(mkfifo pipe; "$0" generate --width 6 -o pipe & cat pipe)").out == verilog);
  CHECK(shell(R"(echo first >log; "$0" generate --width 6 -o /dev/stdout >>log; cat log)").out ==
        "first\n" + verilog);
}

TEST_CASE_FIXTURE(Workspace, "a failed write is an error") {
  write_file(folder / "unit.v", "old");
  for (const char* script :
       {R"("$0" generate -o /dev/full)", R"("$0" generate >/dev/full)", R"("$0" --help >/dev/full)",
        R"("$0" generate >&-)", R"("$0" generate -o no/unit.v)",
        R"(ulimit -f 1; "$0" generate -o unit.v)"}) {
    CAPTURE(script);
    const Finished finished = shell(script);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, "cannot write"));
  }
  CHECK(read_file(folder / "unit.v") == "old");
  CHECK(entries_in(folder) == 1);
}

TEST_CASE_FIXTURE(Workspace, "a missing Verilator is named, with how to get it") {
  const std::string sample = source_folder() / "examples/rotations.csv";
  for (const auto& arguments : {std::vector<std::string>{"verify"}, {"run", sample}}) {
    const Finished finished = run_quatrot(
        arguments,
        {.arguments = {},
         .environment = {"PATH=" + folder.string(), "QUATROT_CACHE=" + folder.string()}});
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, "apt-get install verilator"));
  }
}

TEST_CASE_FIXTURE(Workspace, "a TMPDIR that is no folder is named, before a sweep does any work") {
  write_file(folder / "file", "");
  for (const std::string command : {"sweep -o out", "prove --width 4"}) {
    if (command.starts_with("prove") && !can_prove()) continue;
    for (const std::string name : {"missing", "file"}) {
      const Finished finished = shell("TMPDIR=" + name + " \"$0\" " + command);
      CHECK(finished.status == 2);
      CHECK(contains(finished.err, "cannot keep temporary files in " + name));
      CHECK(contains(finished.err, "set TMPDIR to another folder"));
    }
  }
  CHECK_FALSE(fs::exists(folder / "out"));
}

TEST_CASE_FIXTURE(Workspace, "running out of memory is named") {
  // The first reads more than the limit allows, and the second cannot have a stack for a thread.
  for (const std::string command :
       {"\"$0\" report /dev/zero -o out", "ulimit -s 200000; \"$0\" generate -o unit.v"}) {
    const Finished finished = shell("ulimit -v 100000; " + command);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, "quatrot: ran out of memory"));
  }
}

TEST_CASE_FIXTURE(Workspace, "the files in rtl/ are what `make rtl` writes, and the manual says" *
                                 doctest::test_suite("check")) {
  const auto rtl = source_folder() / "rtl";
  CHECK((read_file(rtl / "quatrot.v") == quatrot("generate").out));
  CHECK((read_file(rtl / "quatrot_exact.v") ==
         quatrot("generate --round exact --name quatrot_exact").out));
  CHECK((read_file(rtl / "quatrot_rotate.v") ==
         quatrot("generate --op rotate --name quatrot_rotate").out));
  CHECK((read_file(rtl / "quatrot_serial.v") ==
         quatrot("generate --target ice40 --serial --name quatrot_serial").out));
  const std::string choices = read_file(source_folder() / "docs/results.md");
  for (const std::string target : {"asic", "ice40", "xilinx", "ecp5"}) {
    const std::string text = read_file(rtl / ("quatrot_" + target + ".v"));
    const std::size_t link = choices.find("(../rtl/quatrot_" + target + ".v)");
    REQUIRE(link != std::string::npos);
    const std::size_t first = choices.find('`', link) + 1;
    const std::string options = choices.substr(first, choices.find('`', first) - first);
    CHECK((text == quatrot("generate " + options + " --name quatrot_" + target).out));
  }
  const std::string core = read_file(source_folder() / "quatrot.core");
  for (const auto& file : std::filesystem::directory_iterator(rtl))
    CHECK(contains(core, "[rtl/" + file.path().filename().string() + "]"));
}

}  // namespace quatrot::test
