// `make check` takes one small unit of each kind through each command.
#include <fmt/format.h>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

struct SmallUnit : Workspace {
  void must_say(const std::string& arguments, const std::string& text) const {
    const Finished finished = quatrot(arguments);
    REQUIRE_MESSAGE(finished.ok(), arguments, "\n", finished.out, finished.err);
    CHECK(contains(finished.out + finished.err, text));
  }

  /// The log's one row turns x onto y, y onto z and z onto x.
  void check_commands(const std::string& kind, bool rotates = false) const {
    const std::string options = "--width 4 " + kind;
    must_say("generate -o unit.v " + options, "");
    must_say("verify --vectors 200 " + options, "PASS: 200 results");
    if (can_prove()) must_say("prove --from-header --verilog unit.v", "\nproved: for all");
    write_file(folder / "log.csv", "qw,qx,qy,qz,a,b,c\n0.5,0.5,0.5,0.5,1,2,3\n");
    must_say("run log.csv " + options + (rotates ? " --vector-columns a,b,c" : ""),
             rotates ? "\n3,1,2\n" : "\n0,0,1,1,0,0,0,1,0\n");
  }
};

TEST_SUITE("check") {
  TEST_CASE_FIXTURE(SmallUnit, "a pipelined unit is generated, verified, proved and run") {
    check_commands("--interface axis");
  }

  TEST_CASE_FIXTURE(SmallUnit, "a folded unit is generated, verified, proved and run") {
    check_commands("--squarers 5");
  }

  TEST_CASE_FIXTURE(SmallUnit, "a kept matrix is generated, verified, proved and run") {
    check_commands("--op rotate --squarers 5", true);
  }

  TEST_CASE_FIXTURE(SmallUnit, "a serial unit is generated, verified, proved and run") {
    check_commands("--serial");
  }

  TEST_CASE_FIXTURE(SmallUnit, "a sweep is measured and reported") {
    must_say("sweep --width 4 --frac 2 --stages 0 --arch plain --measure accuracy,luts -o first",
             "1 to measure");
    must_say("report first -o second", "luts");
    CHECK(fs::exists(folder / "second/report.html"));
  }

  TEST_CASE_FIXTURE(SmallUnit, "a unit is tuned in the user's flow") {
    write_file(folder / "flow", "#!/bin/sh\necho 100 5000\n");
    fs::permissions(folder / "flow", fs::perms::owner_all);
    must_say("tune --width 4 --target asic --frequency 100 --tries 1 --flow ./flow", "size 100");
  }
}

}  // namespace
}  // namespace quatrot::test
