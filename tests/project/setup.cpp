// scripts/setup.sh on a pretended machine, whose only programs are those that a test puts there.
#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

struct Machine : Workspace {
  Machine() {
    for (const char* name : {"bash", "env"}) {
      fs::create_symlink(require_program(name, name), folder / name);
    }
  }

  void add(const std::string& program, const std::string& script = "") const {
    write_file(folder / program, "#!/bin/sh\n" + script + "\n");
    fs::permissions(folder / program, fs::perms::owner_all);
  }

  void add_apt(int user) const {
    add("id", "echo " + std::to_string(user));
    add("apt-get", R"(echo "ran apt-get $*" >&2)");
  }

  [[nodiscard]] Finished set_up(const std::string& job) const {
    return run_process(
        {{source_folder() / "scripts/setup.sh", job}, folder, {"PATH=" + folder.string()}});
  }
};

}  // namespace

TEST_CASE_FIXTURE(Machine, "set-up says what is missing for a job, then installs only that") {
  add_apt(0);
  const Finished finished = set_up("run");
  CHECK(finished.ok());
  CHECK(finished.err ==
        "Installing missing packages with apt-get: verilator\nran apt-get -qq update\n"
        "ran apt-get -qq install --yes --no-install-recommends verilator\n");
  add("verilator");
  CHECK(set_up("run").err.empty());
  CHECK_FALSE(contains(set_up("build").err, "yosys"));
}

TEST_CASE_FIXTURE(Machine,
                  "set-up names a Verilator older than 5, and stops the jobs that need it") {
  add_apt(0);
  add("verilator", "echo Verilator 4.038 2020-07-11 rev v4.036-114-g0cd4a57ad");
  for (const std::string job : {"run", "build"}) {
    const Finished finished = set_up(job);
    CHECK(finished.ok() == (job == "build"));
    CHECK(contains(finished.err, "Verilator 5 or newer, and the one on PATH is Verilator 4.038"));
  }
  add("verilator", "echo ' rev vUNKNOWN-built20260516'");
  CHECK(set_up("run").ok());
}

TEST_CASE_FIXTURE(Machine,
                  "set-up goes on if PyPI's nextpnr cannot be had, and prefers a native one") {
  add_apt(0);
  add("python3", "exit 1");
  const Finished finished = set_up("test");
  CHECK(finished.ok());
  CHECK(contains(finished.err, "the tests that route for ECP5 will be skipped"));
  add("nextpnr-ecp5");
  CHECK_FALSE(contains(set_up("test").err, "PyPI"));
}

TEST_CASE_FIXTURE(Machine, "set-up uses sudo when it is not root") {
  add_apt(1000);
  CHECK(set_up("run").status == 1);
  CHECK(contains(set_up("run").err, "there is no sudo"));
  add("sudo", R"(echo "ran sudo" >&2; exec "$@")");
  CHECK(contains(set_up("run").err, "ran sudo\nran apt-get -qq install"));
}

TEST_CASE_FIXTURE(Machine, "set-up lists what to install on a system without apt-get") {
  const Finished finished = set_up("build");
  CHECK(finished.status == 1);
  CHECK(contains(finished.err, "<fmt/core.h>"));
  CHECK(contains(finished.err, "Debian package cmake"));
}

TEST_CASE_FIXTURE(Machine, "set-up goes on if only BuDDy is missing and cannot be installed") {
  for (const char* program : {"make", "cmake", "ninja"}) add(program);
  add("c++", R"(read -r line; case $line in *bdd.h*) exit 1; esac)");
  const Finished finished = set_up("build");
  CHECK(finished.ok());
  CHECK(contains(finished.err, "everything but prove is built"));
  CHECK(set_up("run").status == 1);
}

}  // namespace quatrot::test
