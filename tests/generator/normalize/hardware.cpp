// These cases compare the emitted Verilog with the golden model.
#include <sstream>

#include "quatrot/generate.hpp"
#include "sim/cosim/verify.hpp"
#include "support/files.hpp"
#include "tests/generator/normalize/common.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

// Icarus needs no build, which makes it the quicker of the two for small units with short stages.
void check_with_testbench(const std::string& options) {
  CAPTURE(options);
  const ScratchFolder folder;
  const auto run = [&](const std::string& command) {
    return must_run({.arguments = words(command), .folder = folder.path()});
  };
  const Finished generated =
      run_quatrot(words("generate --input normalize -o quatrot.v --testbench bench.v " + options),
                  {.arguments = {}, .folder = folder.path()});
  REQUIRE_MESSAGE(generated.ok(), generated.err);
  CHECK(run("verilator --lint-only -Wall quatrot.v").err == "");
  run("iverilog -g2005 -o bench quatrot.v bench.v");
  CHECK(contains(run("vvp -n bench").out, "PASS"));
}

void check_with_verilator(const Spec& spec, const VerifyOptions& options) {
  const Verdict verdict = verify(spec, options);
  CHECK_MESSAGE(!verdict.mismatch, verdict.mismatch.value_or(Mismatch{}).what);
  CHECK(verdict.results > 0);
}

std::string without_comments(const std::string& verilog) {
  std::istringstream lines(verilog);
  std::string code;
  for (std::string line; std::getline(lines, line);) code += line.substr(0, line.find("//")) + '\n';
  return code;
}

}  // namespace

TEST_CASE("the default unit matches the model on every cycle" * doctest::test_suite("slow")) {
  check_with_verilator(normalizing({}), {.vectors = 20'000});
}

TEST_CASE("units of every kind are lint-clean and match the model") {
  for (const std::string& options : test::sampled({
           "--width 4 --target asic --stages 16 --out-width 2 --out-frac 0",
           "--width 5 --target ice40 --stages 16 --interface axis --transpose",
           "--width 4 --arch paper --target ice40 --stages 9 --frac 3 --overflow wrap",
           "--width 33 --arch direct --out-width 7 --out-frac 2 --overflow clamp --reset async-low",
           "--width 32 --arch plain --stages 1 --frac 31",
           "--width 6 --arch plain --stages 0 --out-width 50 --out-frac 48",
       })) {
    check_with_testbench(options);
  }
}

TEST_CASE("only plain has a multiplication, and none has a division") {
  for (const Arch arch : every_arch) {
    for (const Target target : {Target::generic, Target::asic, Target::ice40}) {
      const std::string code =
          without_comments(generate(normalizing({.frac = 15, .arch = arch, .target = target})));
      CHECK((code.find(" * ") != std::string::npos) == (arch == Arch::plain));
      CHECK(code.find_first_of("/%") == std::string::npos);
    }
  }
}

TEST_SUITE("long") {
  TEST_CASE("every architecture and target matches the model") {
    for (const Arch arch : every_arch) {
      for (const Target target : {Target::generic, Target::asic, Target::ice40}) {
        check_with_verilator(normalizing({.arch = arch, .target = target}), {.vectors = 200'000});
      }
    }
  }

  TEST_CASE("wide units match the model") {
    check_with_verilator(normalizing({.width = 32, .target = Target::ice40}), {.vectors = 50'000});
    check_with_verilator(normalizing(64, 48), {.vectors = 50'000});
  }

  TEST_CASE("a small unit without registers matches the model on every input") {
    check_with_verilator(normalizing({.width = 5, .target = Target::asic, .stages = 0}),
                         {.exhaustive = true});
  }
}

}  // namespace quatrot::test
