#include <cstdlib>
#include <utility>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

/// A copy of examples/cmake, far from the checkout.
struct Consumer : Workspace {
  Consumer() { fs::copy(source_folder() / "examples/cmake", folder / "project"); }

  void run(const std::vector<std::string>& arguments) const { must_run({arguments, folder}); }

  void install() const {
    run({QUATROT_CMAKE, "--install", build_folder(), "--prefix", folder / "first place"});
    fs::rename(folder / "first place", folder / "prefix");
  }

  /// A repository of the sources as they are, committed or not.
  [[nodiscard]] std::string git_url() const {
    const auto origin = scratch.path() / "origin";
    fs::create_directory(origin);
    for (const char* part :
         {"CMakeLists.txt", "cli", "cmake", "generator", "measure", "proof", "sim", "support"}) {
      fs::copy(source_folder() / part, origin / part, fs::copy_options::recursive);
    }
    for (const char* step : {"git init --initial-branch main", "git add .",
                             "git -c user.name=test -c user.email=test commit -m sources"}) {
      must_run({words(step), origin, {"GIT_CONFIG_GLOBAL=/dev/null"}});
    }
    return "file://" + origin.string();
  }

  void check_build(std::vector<std::string> settings) const {
    settings.insert(settings.begin(), {QUATROT_CMAKE, "-S", "project", "-B", "build"});
    run(settings);
    fs::remove(folder / "build/rtl/attitude.v");
    run({QUATROT_CMAKE, "--build", "build"});
    CHECK(must_run({{folder / "build/expected"}}).out == "0 0 1024 1024 0 0 0 1024 0 in range\n");
    CHECK((read_file(folder / "build/rtl/attitude.v") ==
           quatrot("generate --width 12 --name attitude").out));
    CHECK(contains(read_file(folder / "build/rtl/attitude_tb.v"), "module attitude_tb;"));
  }
};

}  // namespace

TEST_CASE_FIXTURE(
    Consumer,
    "find_package gives the model and quatrot_generate(), wherever the install is moved") {
  install();
  check_build({"-DCMAKE_PREFIX_PATH=" + (folder / "prefix").string()});
}

TEST_CASE_FIXTURE(Consumer, "no installed file knows where the checkout is") {
  install();
  CHECK(fs::exists(folder / "prefix/share/quatrot/rtl/quatrot.v"));
  CHECK(fs::exists(folder / "prefix/share/quatrot/scripts/fusesoc/generate.py"));
  CHECK(find_program((folder / "prefix/share/doc/quatrot/examples/flows/adder_cells").string()));
  for (const auto& entry : fs::recursive_directory_iterator(folder / "prefix")) {
    if (!entry.is_regular_file()) continue;
    const std::string content = read_file(entry);
    if (content.find(".debug_info") != std::string::npos) continue;
    CHECK_MESSAGE(content.find(source_folder().string() + "/") == std::string::npos, entry.path());
  }
}

TEST_CASE_FIXTURE(Consumer, "FetchContent gives the model, beside a program that is there" *
                                doctest::test_suite("slow")) {
  check_build({"-DQUATROT_GIT_URL=" + git_url(), "-DQUATROT_PROGRAM=" + program_path().string(),
               "-DCMAKE_BUILD_TYPE=None"});
}

TEST_CASE_FIXTURE(Consumer, "without BuDDy the project configures, and prove says what it lacks") {
  const Finished configured = must_run(
      {{QUATROT_CMAKE, "-S", source_folder(), "-B", "build", "-DBUDDY_LIBRARY=OFF"}, folder});
  CHECK(contains(configured.err, "BuDDy (Debian's libbdd-dev) was not found"));
  const std::string compiled = read_file(folder / "build/compile_commands.json");
  CHECK(contains(compiled, "quatrot_no_proof"));
  CHECK_FALSE(contains(compiled, "quatrot_proof"));

  const auto program = build_folder() / "tests/without_buddy";
  CHECK((must_run({{program, "generate"}}).out == quatrot("generate").out));
  const Finished refused = run_process({{program, "prove"}});
  CHECK(refused.status == 2);
  CHECK(refused.out.empty());
  CHECK(contains(refused.err, "prove needs the BuDDy library"));
}

TEST_CASE("the FuseSoC cores have the program's version") {
  CHECK(contains(read_file(source_folder() / "scripts/fusesoc/generator.core"),
                 "::quatrot_generator:" QUATROT_VERSION "\n"));
  CHECK(contains(read_file(source_folder() / "quatrot.core"), "::quatrot:" QUATROT_VERSION "\n"));
}

TEST_SUITE("long") {
  TEST_CASE_FIXTURE(Consumer, "FetchContent builds the program that quatrot_generate() runs") {
    check_build({"-DQUATROT_GIT_URL=" + git_url()});
  }

  TEST_CASE_FIXTURE(Consumer, "every command works from the Debian package") {
    run({fs::path(QUATROT_CMAKE).replace_filename("cpack"), "--config",
         build_folder() / "CPackConfig.cmake", "-D", "CPACK_DEBIAN_FILE_NAME=quatrot.deb"});
    const std::string needs = must_run({words("dpkg-deb --field quatrot.deb Depends"), folder}).out;
    CHECK(contains(needs, "libfmt"));
    CHECK_FALSE(contains(needs, "make"));
    fs::create_directory(folder / "programs");
    write_file(folder / "programs/make", "#!/bin/sh\nexit 1\n");
    fs::permissions(folder / "programs/make", fs::perms::owner_all);
    run(words("dpkg-deb --extract quatrot.deb root"));
    for (const std::string command :
         {"generate -o unit.v --testbench bench.v --width 6", "verify --vectors 1000 --width 6",
          "run root/usr/share/doc/quatrot/examples/rotations.csv --width 6", "prove --width 6",
          "sweep --width 4 -o slice", "report slice -o whole"}) {
      if (command.starts_with("prove") && !can_prove()) continue;
      must_run({words("root/usr/bin/quatrot " + command),
                folder,
                {"QUATROT_CACHE=" + (folder / "cache").string(),
                 "PATH=" + (folder / "programs:").string() + std::getenv("PATH")}});
    }
  }
}

}  // namespace quatrot::test
