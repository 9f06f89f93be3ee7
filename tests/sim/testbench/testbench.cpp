#include <utility>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

struct Bench : Workspace {
  void generate(const std::string& options) const {
    const Finished finished = quatrot("generate -o unit.v --testbench bench.v " + options);
    REQUIRE_MESSAGE(finished.ok(), finished.err);
  }

  /// Puts statements that misbehave, such as a `force`, into a module beside the testbench.
  void plant(const std::string& fault) const {
    write_file(folder / "fault.v",
               "`define TB quatrot_tb\nmodule fault;\n" + fault + "\nendmodule\n");
  }

  [[nodiscard]] Finished icarus() const {
    Launch compile = {words("iverilog -g2005 -Wall -o bench bench.v unit.v"), folder};
    if (fs::exists(folder / "fault.v")) compile.arguments.emplace_back("fault.v");
    must_run(compile);
    return run_process({{"vvp", "bench"}, folder});
  }

  /// Verilator's makefiles refuse a folder with a space in its name.
  [[nodiscard]] Finished verilator() const {
    for (const char* file : {"bench.v", "unit.v"}) {
      fs::copy_file(folder / file, scratch.path() / file, fs::copy_options::overwrite_existing);
    }
    must_run({words("verilator --binary -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 "
                    "--output-split 9999999 bench.v unit.v"),
              scratch.path()});
    return run_process({{"obj_dir/Vbench"}, scratch.path()});
  }
};

void check_passed(const Finished& finished) {
  CHECK(contains(finished.out, "PASS: 500 vectors"));
  CHECK(finished.ok());
}

void check_failed(const Finished& finished, const std::string& cause) {
  CHECK(contains(finished.out + finished.err, cause));
  CHECK_FALSE(contains(finished.out, "PASS"));
  CHECK(finished.status != 0);
}

const std::vector<std::string> bench_units = {
    "--width 4",
    "--width 5 --stages 0 --round exact --arch paper --name other",
    "--width 5 --frac 4 --stages 1 --reset async-low --round even --overflow wrap --transpose",
    "--width 6 --stages 16 --input unit --round faithful --target ice40",
    "--width 64 --round exact --arch plain --stages 1",
    "--width 9 --out-width 5 --interface axis --order xyzw --overflow clamp --arch plain",
    "--width 4 --interface axis --stages 1 --reset async-low --arch direct",
    "--width 4 --input normalize --interface axis",
    "--width 5 --squarers 1",
    "--width 4 --squarers 5 --reset async-low --input unit",
    "--op rotate --width 4 --vector-width 9 --vector-out-width 6 --arch plain",
    "--op rotate --translate --width 4 --squarers 1 --order xyzw",
};

}  // namespace

TEST_CASE_FIXTURE(Bench, "the testbench passes on Icarus for every kind of unit") {
  for (const auto& options : bench_units) {
    CAPTURE(options);
    generate(options);
    check_passed(icarus());
  }
}

TEST_CASE_FIXTURE(Bench, "no comment of the testbench starts with the unit's name") {
  for (const std::string name : {"verilator_dut", "synopsys_rot"}) {
    generate("--width 4 --interface axis --name " + name);
    std::string text = read_file(folder / "bench.v");
    std::erase_if(text, [](char c) { return c == ' ' || c == '$'; });
    CHECK_FALSE(contains(text, "//" + name));
    CHECK_FALSE(contains(text, "//verilator-"));
    must_run({words("verilator --lint-only --timing bench.v unit.v"), folder});
  }
}

TEST_CASE_FIXTURE(Bench, "the testbench fails for a unit with other options") {
  const std::vector<std::array<std::string, 3>> mixups = {
      {"--stages 0", "--round floor", "expected"},
      {"", "--transpose", "expected"},
      {"", "--stages 2", "out_valid is 1, expected 0"},
      {"--interface axis", "--order xyzw", "expected"},
  };
  for (const auto& mixup : mixups) {
    generate("--width 4 --arch plain " + mixup[0]);
    REQUIRE(quatrot("generate -o unit.v --width 4 --arch plain " + mixup[0] + " " + mixup[1]).ok());
    check_failed(icarus(), mixup[2]);
  }
}

TEST_CASE_FIXTURE(Bench, "the testbench catches planted faults") {
  const std::string axis = "--interface axis";
  const std::vector<std::array<std::string, 3>> faults = {
      {"--stages 0", "initial wait (`TB.cycle == 499) force `TB.r21 = 4'bx;", "499: r21 is x"},
      {"", "initial force `TB.overflow = 0;", "overflow is 0, expected 1"},
      {"", "initial #100 force `TB.rst = 0;", "out_valid is 1, expected 0"},
      {"--input normalize", "initial force `TB.invalid = 0;", "invalid is 0, expected 1"},
      {"--op rotate", "initial force `TB.y2 = 0;", "y2 is 0, expected"},
      {axis, "initial force `TB.m_axis_tlast = 0;", "m_axis_tlast is 0, expected 1"},
      {axis, "initial force `TB.m_axis_tuser = 0;", "m_axis_tuser is 0, expected 1"},
      {axis, "initial force `TB.m_axis_tvalid = 0;", "no result for"},
      {axis, "initial wait (`TB.stalled) #2 force `TB.m_axis_tvalid = 0;", "tvalid is 0"},
      {axis, "initial wait (`TB.checked == 500) force `TB.m_axis_tvalid = 1;", "tvalid is 1"},
      {axis, "initial #100 force `TB.s_axis_tready = 1;", "FAIL"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault[1]);
    generate("--width 4 --arch plain " + fault[0]);
    plant(fault[1]);
    check_failed(icarus(), fault[2]);
  }
}

TEST_CASE_FIXTURE(Bench, "the testbench passes on Verilator, and fails there on a mismatch" *
                             doctest::test_suite("slow")) {
  generate("--width 4 --interface axis --reset async-low");
  std::string text = read_file(folder / "bench.v");
  text.insert(text.rfind("endmodule"),
              "initial #1 if ($test$plusargs(\"spoil\")) vectors[400][2] = !vectors[400][2];\n");
  write_file(folder / "bench.v", text);
  check_passed(verilator());
  check_failed(run_process({{"obj_dir/Vbench", "+spoil"}, scratch.path()}), "vector 400: r22 is");
}

TEST_CASE_FIXTURE(Bench,
                  "every kind of testbench passes on Verilator" * doctest::test_suite("long")) {
  for (const auto& options : bench_units) {
    CAPTURE(options);
    generate(options);
    check_passed(verilator());
  }
}

TEST_CASE_FIXTURE(Bench, "neither file changes if the unit or its testbench cannot be written") {
  write_file(folder / "old.v", "old");
  fs::create_symlink("old.v", folder / "link.v");
  for (const auto& [files, cause] : {std::pair{"-o old.v --testbench /dev/full", "No space"},
                                     std::pair{"-o /dev/full --testbench old.v", "No space"},
                                     std::pair{"-o old.v --testbench no/bench.v", "No such"},
                                     std::pair{"--testbench no/bench.v", "No such"},
                                     std::pair{"-o old.v --testbench link.v", "same file"},
                                     std::pair{"-o new.v --testbench ./new.v", "same file"},
                                     std::pair{"-o old.v --dump link.v", "same file"},
                                     std::pair{"--testbench -", "same file"}}) {
    const Finished finished = quatrot(std::string("generate --width 4 ") + files);
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, cause));
    CHECK(finished.out.empty());
    CHECK(read_file(folder / "old.v") == "old");
    CHECK(entries_in(folder) == 2);
  }
}

}  // namespace quatrot::test
