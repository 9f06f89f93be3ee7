#include <fmt/format.h>

#include <algorithm>
#include <future>

#include "generator/verilog/text.hpp"
#include "support/output_file.hpp"
#include "tests/sim/cosim/small_unit.hpp"

namespace quatrot::test {
namespace {

namespace fs = std::filesystem;

/// Runs `verify` on a file with the ports of `small_unit`, in a folder whose name has a space.
struct UserFolder {
  ScratchFolder scratch;
  fs::path path = scratch.path() / "my designs";

  explicit UserFolder(std::string_view verilog) {
    fs::create_directory(path);
    write_file(path / "my unit.v", verilog);
  }

  [[nodiscard]] Finished verify(const std::string& options, Launch launch = {}) const {
    auto arguments = words("verify --stages 2 " + options);
    arguments.insert(arguments.end(), {"--verilog", "my unit.v"});
    launch.folder = path;
    return run_quatrot(arguments, launch);
  }
};

void check_refused(const Finished& run, std::string_view cause) {
  CHECK(run.status == 2);
  CHECK(contains(run.err, cause));
  CHECK(run.out.empty());
}

std::vector<fs::path> cached_files(const fs::path& cache, std::string_view extension) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(cache / "models")) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  return files;
}

std::string rarely_wrong_unit() {
  return replaced(small_unit, "w = q0", "w = {q0, q1, q2} == {-6'd31, 6'd19, 6'd5} ? 6'sd0 : q0");
}

TEST_CASE("verify passes a fresh unit") {
  const Finished run = run_quatrot(words("verify --width 8 --vectors 5000"));
  CHECK(run.status == 0);
  CHECK(contains(run.out, "PASS: 5000 results"));
  CHECK(run.err == std::string());
}

TEST_CASE("verify --exhaustive counts every input for which the unit is defined") {
  CHECK(contains(run_quatrot(words("verify --width 4 --target ice40 --exhaustive")).out,
                 "PASS: 65536 results"));
  int inside = 0;
  for (int i = 0; i < 65536; ++i) {
    int norm = 0;
    for (int shift = 0; shift < 16; shift += 4)
      norm += (((i >> shift) & 15) - 8) * (((i >> shift) & 15) - 8);
    if (norm <= 20) ++inside;
  }
  CHECK(contains(run_quatrot(words("verify --width 4 --input unit --arch plain --exhaustive")).out,
                 fmt::format("PASS: {} results", inside)));
}

TEST_CASE("verify --override checks a file as an instance with other formats") {
  const std::string unit = run_quatrot(words("generate --width 6 --stages 2 --interface axis")).out;
  const Finished right =
      UserFolder(unit).verify("--width 5 --out-frac 1 --interface axis --vectors 500 --override");
  CHECK(right.status == 0);
  CHECK(contains(right.out, "in an instance with FRAC=3, OUT_FRAC=1, OUT_WIDTH=5, WIDTH=5"));

  // It is right with its defaults, where a sum of two components has 7 bits.
  const UserFolder fixed(replaced(unit, "SUM = WIDTH + 1", "SUM = 7"));
  const Finished wrong = fixed.verify("--width 7 --interface axis --vectors 500 --override");
  CHECK(wrong.status == 1);
  CHECK(contains(wrong.out, "--verilog 'my unit.v' --override"));
}

TEST_CASE("--override needs a file with parameters") {
  const UserFolder tuned(run_quatrot(words("generate --width 6 --stages 2 --target asic")).out);
  check_refused(tuned.verify("--width 6 --override"), "no module 'quatrot' with such a parameter");
  check_refused(run_quatrot(words("verify --override")), "--override needs --verilog");
  check_refused(run_quatrot(words("prove --override")), "--override needs --verilog");
}

TEST_CASE("a mismatch gives its cycle, input and values, and a command that repeats it") {
  const UserFolder folder(rarely_wrong_unit());
  const Finished run = folder.verify("--width 6 --exhaustive --seed 7");
  CHECK(run.status == 1);
  CHECK(contains(run.out, "MISMATCH in cycle "));
  CHECK(contains(run.out, "input: q0 = -31, q1 = 19, q2 = 5, q3 = -32"));
  CHECK(contains(run.out, "r00: expected 17, actual -32"));
  CHECK(contains(
      run.out, "quatrot verify --width 6 --stages 2 --exhaustive --seed 7 --verilog 'my unit.v'"));
  CHECK(folder.verify("--width 6 --exhaustive --seed 7").out == run.out);
}

TEST_CASE("the waveform ends with the mismatch" * doctest::test_suite("slow")) {
  const UserFolder folder(rarely_wrong_unit());
  const Finished run = folder.verify("--width 6 --exhaustive --trace waves.vcd");
  REQUIRE(run.status == 1);
  const std::uint64_t cycle = std::stoull(words(run.out).at(3));
  const std::string waves = read_file(folder.path / "waves.vcd");
  CHECK(contains(waves.substr(0, 4000), " r00 "));
  CHECK(contains(waves.substr(0, 4000), "1ns $end"));
  CHECK(std::stoull(waves.substr(waves.find("\n#") + 2)) == 10 * (cycle - 1999));
  CHECK(std::stoull(waves.substr(waves.rfind("\n#") + 2)) == 10 * cycle + 5);

  write_file(folder.path / "my unit.v", "not Verilog");
  CHECK(folder.verify("--width 6 --trace waves.vcd").status == 2);
  CHECK((read_file(folder.path / "waves.vcd") == waves));
}

TEST_CASE("runs at the same time share a cache whose name has a space, and mend a damaged one" *
          doctest::test_suite("slow")) {
  const UserFolder folder(small_unit);
  const auto cache = folder.path / "a cache";
  const auto check = [&] {
    return folder.verify("--width 6 --vectors 500",
                         {.arguments = {}, .environment = {"QUATROT_CACHE=" + cache.string()}});
  };
  // Verilator's own library takes longest to compile, so it comes from the usual cache.
  REQUIRE(contains(folder.verify("--width 6 --vectors 500").out, "PASS"));
  fs::create_directories(cache / "models");
  for (const char* extension : {".o", ".digest"}) {
    for (const fs::path& file : cached_files(cache_folder(), extension))
      fs::copy(file, cache / "models");
  }
  for (const fs::path& file : cached_files(cache_folder(), ".gch")) {
    write_file(cache / "models" / file.filename(), "damaged");
  }

  auto other = std::async(std::launch::async, check);
  CHECK(contains(check().out, "PASS"));
  CHECK(contains(other.get().out, "PASS"));
  const auto models = cached_files(cache, ".so");
  REQUIRE(models.size() == 1);
  fs::resize_file(models[0], fs::file_size(models[0]) / 2);
  CHECK(contains(check().out, "PASS"));

  // A precompiled header that the compiler refuses is removed, so the fresh one was taken.
  CHECK(std::ranges::any_of(cached_files(cache, ".gch"),
                            [](const fs::path& file) { return fs::file_size(file) > 1000; }));
}

TEST_CASE("a file that is no such unit is refused with the cause") {
  check_refused(UserFolder("module quatrot;\nwire = ;\nendmodule\n").verify(""), "my unit.v:2:");
  check_refused(UserFolder("").verify(""), "has no module 'quatrot'");
  const UserFolder folder(small_unit);
  check_refused(folder.verify("--name other"), "has no module 'other'");

  const Finished run = folder.verify("--width 7 --reset async-low --vectors 500");
  check_refused(run, "q0 is an input of 6 bits, not an input of 7 bits");
  check_refused(run, "rst_n is missing");
  check_refused(run, "rst is not expected");
}

TEST_CASE("a file that tools read in different ways is refused with the line") {
  check_refused(
      UserFolder(replaced(small_unit, "assign out_valid", "assign #1 out_valid")).verify(""),
      "my unit.v: line 22 has a delay");
  check_refused(UserFolder(replaced(small_unit, "endmodule", "assign typo = ce; endmodule"))
                    .verify("--width 6 --vectors 500"),
                "my unit.v: line 24 has an implicit wire");
}

TEST_CASE("a register without a reset is caught, whatever the seed") {
  for (const auto& [bad_state, report] : std::vector<std::array<std::string, 2>>{
           {"state == 0", "every register is 0"},
           {"&state", "every register is all ones"},
           {"state[1:0] == 1", "overflow: expected 0, actual 1"}}) {
    const std::string flag =
        "reg [31:0] state; always @(posedge clk) if (q0 == 9 && ce && state == 77) state <= 78;"
        "wire flag; assign overflow = flag || " +
        bad_state + "; assign {flag,";
    const UserFolder folder(replaced(small_unit, "assign {overflow,", flag));
    for (int seed = 1; seed <= 4; ++seed) {
      const Finished run = folder.verify(fmt::format("--width 6 --vectors 500 --seed {}", seed));
      CHECK(run.status == 1);
      CHECK(contains(run.out, report));
    }
  }
}

TEST_CASE("tuser is checked at a greater width too" * doctest::test_suite("slow")) {
  const std::string right = std::string(small_unit).append(small_stream);
  const std::string options = "--width 6 --interface axis --name quatrot_axis --vectors 500";
  CHECK(contains(UserFolder(right).verify(options).out, "PASS: 500 results"));
  const Finished run =
      UserFolder(replaced(right, "[USER_WIDTH+32:0] held", "[33:0] held")).verify(options);
  CHECK(run.status == 1);
  CHECK(contains(run.out, ": m_axis_t"));
  CHECK(contains(run.out, "USER_WIDTH=37"));
}

TEST_CASE("a file that fails under other options than its own has those pointed out") {
  const UserFolder folder(run_quatrot(words("generate --width 8")).out);
  const Finished run = folder.verify("--width 8 --vectors 500");
  CHECK(run.status == 1);
  CHECK(contains(run.err,
                 "my unit.v was generated with other options: quatrot generate --width 8\n"));
  CHECK(contains(run.err, "give --from-header"));
}

TEST_CASE("--from-header takes every unit option from the file, and no other") {
  const auto run = [](const std::string& text, const std::string& options) {
    return run_quatrot(words("verify --verilog - --from-header " + options),
                       {.arguments = {}, .input = text});
  };
  const std::string unit = run_quatrot(words("generate --width 4 --transpose --stages 0")).out;
  CHECK(run(unit, "--vectors 100").status == 0);
  CHECK(run(replaced(unit, " --transpose", ""), "--vectors 100").status == 1);
  check_refused(run(unit, "--width 4"), "leave out --width");
  check_refused(run(unit, "--liberty a.lib"), "leave out --liberty");
  check_refused(run(std::string(small_unit), ""), "no 'quatrot generate' line");
  check_refused(run(replaced(unit, "--transpose", "-o a.v"), ""), "'-o' is no unit option");
  check_refused(run(replaced(unit, "--stages 0", "--stages"), ""), "--stages needs a value");
  check_refused(run(replaced(unit, "--width 4", "--width $W"), ""), "not '$W'");
  check_refused(run_quatrot(words("prove --from-header")), "--from-header needs --verilog");
}

TEST_CASE("Icarus fails what Verilator cannot see") {
  const std::string unit = run_quatrot(words("generate --width 4 --stages 2")).out;
  const auto run = [&](const char* from, const char* to) {
    return UserFolder(replaced(unit, from, to)).verify("--width 4 --vectors 100");
  };
  CHECK(contains(run("STAGES", "STAGES").out, "2000 results in"));
  // The first is X only when an entry saturates, and the second only in a stall.
  for (const auto& [from, to] :
       {std::pair{"assign overflow = any", "reg u; assign overflow = (u | ~u) && any"},
        {"assign out_valid = ", "reg u; assign out_valid = (u & ~u & !ce) ^ "}}) {
    const Finished wrong = run(from, to);
    CHECK(wrong.status == 1);
    CHECK(contains(wrong.out, "MISMATCH: Icarus differs"));
    CHECK(contains(wrong.out, " is x, expected"));
  }
}

TEST_CASE("names that trouble Verilator work") {
  std::string longest;
  while (longest.size() < 63) longest += "a__";
  for (const std::string& name : {std::string("rot_"), std::string("TOP"), longest}) {
    const Finished unit = run_quatrot(words("generate --width 4 --stages 2 --name " + name));
    const Finished run = UserFolder(unit.out).verify("--width 4 --vectors 100 --name " + name);
    CHECK_MESSAGE(run.ok(), name, run.err);
  }
}

TEST_CASE("a design that ends the simulation does not pass") {
  const UserFolder folder(
      replaced(small_unit, "endmodule", "always @(posedge clk) $finish; endmodule"));
  check_refused(folder.verify("--width 6 --vectors 500"), "$finish");
}

TEST_CASE("bad options of verify are refused with the cause") {
  const auto refused = [](const char* options, std::string_view cause) {
    check_refused(run_quatrot(words(std::string("verify ") + options)), cause);
  };
  refused("--vectors 0", "--vectors takes a whole number");
  refused("--seed 1x", "--seed takes a whole number");
  refused("--width 9 --exhaustive", "--width 8 has, but this unit has 2^36");
  refused("--width 4 --exhaustive --vectors 9", "contradicts");
  refused("--verilog absent.v", "cannot read absent.v");
  refused("--trace absent/waves.vcd", "absent/waves.vcd");
  refused("--trace waves.fst", "VCD");
}

TEST_SUITE("long") {
  TEST_CASE("Clang builds the model too") {
    if (!optional_program("clang++")) return;
    const Finished run = run_quatrot(words("verify --width 6 --vectors 1000"),
                                     {.arguments = {}, .environment = {"CXX=clang++"}});
    CHECK(contains(run.out + run.err, "PASS"));
  }
}

TEST_CASE("a Verilator that runs out of memory is no verdict on the file" *
          doctest::test_suite("slow")) {
  const ScratchFolder folder;
  const auto stand_in = folder.path() / "verilator";
  // The model still builds. Only the linter fails, with the words that Verilator 5.006 prints.
  for (const char* complaint : {"  what():  std::bad_alloc", "%Error: Verilator threw signal 9."}) {
    write_file(
        stand_in,
        fmt::format("#!/bin/sh\n[ $1 = --lint-only ] || exec {} \"$@\"\necho '{}' >&2\nexit 1\n",
                    shell_word(require_program("verilator", "verilator").string()), complaint));
    std::filesystem::permissions(stand_in, std::filesystem::perms::owner_all);
    const Finished run =
        run_quatrot({"verify", "--width", "6", "--stages", "2", "--vectors", "9", "--verilog", "-"},
                    {.arguments = {},
                     .environment = {"PATH=" + folder.path().string() + ":" + std::getenv("PATH")},
                     .input = std::string(small_unit)});
    check_refused(run, "memory");
    CHECK_FALSE(contains(run.err, "rejects"));
  }
}

TEST_CASE("a missing Verilator is named, with how to get it") {
  const ScratchFolder empty;
  const Finished run =
      run_quatrot({"verify"}, {.arguments = {}, .environment = {"PATH=" + empty.path().string()}});
  check_refused(run, "install verilator");
}

}  // namespace
}  // namespace quatrot::test
