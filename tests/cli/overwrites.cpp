// No command replaces one of its inputs, however the two paths are spelt.
#include <fmt/format.h>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

TEST_SUITE("check") {
  TEST_CASE_FIXTURE(Workspace, "no output replaces an input") {
    const std::string text = "#!/bin/sh\necho 1 1000\n";
    write_file(folder / "in", text);
    permissions(folder / "in", fs::perms::owner_all);
    create_directory(folder / "sub");
    create_symlink("in", folder / "soft");
    create_hard_link(folder / "in", folder / "hard");
    for (const char* command : {"generate --target asic --frequency 100 --liberty in -o",
                                "generate --target asic --frequency 100 --liberty in --testbench",
                                "generate --target asic --frequency 100 --liberty in --dump",
                                "verify --verilog in --trace", "run in -o", "run - --verilog in -o",
                                "tune --frequency 100 --flow ./in -o",
                                "tune --target asic --frequency 100 --liberty in -o"}) {
      for (const char* spelling : {"in", "./in", "sub/../in", "soft", "hard"}) {
        const Finished run = quatrot(fmt::format("{} {}", command, spelling));
        CHECK_MESSAGE(run.status == 2, command, " ", spelling);
        CHECK(contains(run.err, "would overwrite"));
      }
    }
    for (const char* script : {R"("$0" run in >>in)", R"("$0" run - -o in <in)"})
      CHECK(contains(shell(script).err, "would overwrite"));
    CHECK(read_file(folder / "in") == text);
  }

  TEST_CASE_FIXTURE(Workspace, "no file of a report replaces an input") {
    const std::string stored = read_file(source_folder() / "tests/measure/sweep/version_1.json");
    for (const char* name : {"a", "b"}) {
      create_directory(folder / name);
      write_file(folder / name / "results.json", stored);
    }
    CHECK(contains(quatrot("report a b -o ./a/").err, "would overwrite"));
    CHECK(contains(quatrot("sweep --liberty a/results.json -o new/../a").err, "would overwrite"));
    // A report may be made again beside its results, which stay as they are.
    CHECK(contains(quatrot("report a -o a").err, "wrote results.csv and report.html"));
    CHECK(entries_in(folder / "a") > 1);
    CHECK(read_file(folder / "a/results.json") == stored);
  }
}

}  // namespace
}  // namespace quatrot::test
