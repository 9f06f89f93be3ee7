// A rate chooses the structure, and contradictions are refused with the reason.
#include <fmt/format.h>

#include "generator/spec/choice.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/size.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/header.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

TEST_SUITE("check") {
  TEST_CASE(
      "every rate gives a unit that meets it, and a slower rate none with a larger estimate") {
    for (const std::string options : {"--target ice40", "--op rotate --target asic --width 11",
                                      "--op rotate --input unit --register both",
                                      "--op rotate --input normalize --width 9 --target ecp5",
                                      "--input normalize --dsp --target xilinx",
                                      "--op rotate --arch paper", "--arch plain --width 5"}) {
      double last = INFINITY;
      for (int rate = 1; rate <= max_clocks_per_result;
           rate += 1 + (rate < 900 ? rate / 4 : 30 * rate)) {
        const Spec spec = spec_of(fmt::format("{} --clocks-per-result {}", options, rate));
        CAPTURE(command_line("generate", spec));
        CHECK(spec.clocks_per_q() <= rate);
        CHECK(spec.interface == Interface::axis);
        const double size = size_of(spec, parts_of(spec));
        CHECK(size <= last + 1e-6);
        last = size;
      }
    }
  }

  TEST_CASE("each layer gets the hardware that its own rate needs") {
    for (const auto& [options, start] : std::vector<std::pair<std::string, std::string>>{
             {"1", "parallel"},
             {"10", "shared1"},
             {"60", "loop1x"},
             {"1 --op rotate", "parallel"},
             {"2 --op rotate", "shared5-stages7+loop9"},
             {"5 --op rotate", "shared2-stages11+loop3"},
             {"20 --op rotate", "shared1-stages16+loop1"},
             {"40 --op rotate", "loop1-doubled"},
             {"400 --op rotate", "loop1x2"}}) {
      CHECK(contains("^" + spec_of("--target ice40 --clocks-per-result " + options).structure,
                     "^" + start));
    }
  }

  TEST_CASE("a matrix is kept only if a new q may take longer, and that makes the unit smaller") {
    const auto keeps = [](const char* rates) {
      return spec_of(std::string("--op rotate --target ice40 --clocks-per-result ") + rates)
          .keeps_matrix();
    };
    CHECK(keeps("3 --clocks-per-q 50"));
    CHECK(keeps("1 --clocks-per-q 1000"));
    CHECK_FALSE(keeps("3"));
    CHECK_FALSE(keeps("3 --clocks-per-q 4"));
    CHECK_FALSE(keeps("400 --clocks-per-q 100000"));
    CHECK_FALSE(keeps("3 --clocks-per-q 50 --register inputs"));
  }

  TEST_CASE("a generic normaliser keeps its parameters at every rate that allows them") {
    CHECK(spec_of("--input normalize --clocks-per-result 330").parameterised());
    CHECK_FALSE(spec_of("--input normalize --clocks-per-result 60").parameterised());
  }

  TEST_CASE("what is given beside a rate is kept") {
    CHECK(spec_of("--clocks-per-result 1 --interface valid").interface == Interface::valid);
    CHECK(spec_of("--clocks-per-result 500 --arch paper").structure == "shared1");
    CHECK(spec_of("--clocks-per-result 500 --squarers 2").structure == "shared2");
    CHECK(spec_of("--clocks-per-result 800 --serial").stages == 586);
    CHECK(spec_of("--clocks-per-result 100 --input unit").arch == Arch::direct);
    for (const int stages : {1, 5, 16, 30, 64}) {
      const Spec spec =
          spec_of(fmt::format("--op rotate --clocks-per-result 70 --stages {}", stages));
      CHECK(spec.stages == stages);
      CHECK(spec.clocks_per_q() <= 70);
    }
  }

  TEST_CASE("a rate or a structure that makes no sense is refused with the reason") {
    for (const auto& [options, facts] :
         std::vector<std::pair<std::string, std::vector<std::string>>>{
             {"--clocks-per-result 0", {"1 to 1000000"}},
             {"--clocks-per-result 1000001", {"1 to 1000000"}},
             {"--clocks-per-result 500 --serial",
              {"--serial takes 587", "--clocks-per-result 500"}},
             {"--clocks-per-result 9 --squarers 1",
              {"--squarers 1 needs 10", "--clocks-per-result 9"}},
             {"--clocks-per-result 4 --squarers 1 --op rotate", {"--squarers 1 needs 10"}},
             {"--clocks-per-result 20 --squarers 1 --stages 3", {"--stages 3", "too few stages"}},
             {"--clocks-per-result 20 --squarers 1 --arch direct", {"--squarers needs --arch"}},
             {"--clocks-per-result 20 --stages 0", {"--stages 0", "needs a clock"}},
             {"--clocks-per-result 2 --interface valid", {"needs --interface axis"}},
             {"--clocks-per-result 1 --clocks-per-q 9 --op rotate --interface valid",
              {"needs --interface axis"}},
             {"--clocks-per-result 9 --clocks-per-q 20", {"needs --op rotate"}},
             {"--clocks-per-q 20 --op rotate", {"needs --clocks-per-result"}},
             {"--clocks-per-result 9 --clocks-per-q 8 --op rotate", {"cannot be quicker"}},
             {"--clocks-per-result 100 --frequency 50", {"needs a specific --target"}},
             {"--clocks-per-result 100 --frequency 900 --target ice40",
              {"cannot be met", "the best at this rate"}},
             {"--structure loop1x4 --clocks-per-result 100", {"takes 145 clocks"}},
             {"--structure loop1x4 --stages 3", {"latency of 145"}},
             {"--structure loop1x4 --serial", {"structure of its own"}},
             {"--structure loop1x4 --arch squarer", {"--arch direct or plain"}},
             {"--structure loop1x4 --input unit", {"doubled"}},
             {"--structure loop1x4-dividers2", {"--input normalize"}},
             {"--structure loop2", {"1 or 3 multipliers"}},
             {"--structure loop1+loop3", {"needs --op rotate"}},
             {"--structure shared3", {"1, 2 or 5"}},
             {"--structure shared1-stages3+loop1 --op rotate", {"needs 16 stages"}},
             {"--structure parallel-stages3+loop1+kept --op rotate", {"a kept matrix"}},
             {"--structure loop1x", {"from a generated file's header", "loop1x'"}}}) {
      const std::string arguments = options;
      CAPTURE(arguments);
      CHECK(mentions(test::error_of([&] { spec_of(arguments); }), facts));
    }
  }

  TEST_CASE("the header records the choice, and its command gives the same file") {
    for (const std::string options :
         {"--op rotate --clocks-per-result 60", "--clocks-per-result 10 --width 5 --input unit",
          "--op rotate --width 6 --clocks-per-result 20 --target ecp5 --frequency 90",
          "--width 5 --clocks-per-result 1 --target ice40 --frequency 90"}) {
      const std::string file = generate(spec_of(options));
      const std::string command = cosim::header_options(file).value_or("");
      CHECK(contains(command, "--structure "));
      CHECK(generate(spec_of(command)) == file);
    }
  }

  TEST_CASE("a file is checked as the structure in its header, whatever would be chosen today") {
    const std::string file = generate(spec_of("--clocks-per-result 300 --structure loop3x1-total"));
    CHECK(cosim::with_structure_of(file, {.clocks_per_result = 300}).structure == "loop3x1-total");
    CHECK_FALSE(cosim::with_structure_of(file, {.clocks_per_result = 100}).structure.has_value());
    CHECK_FALSE(cosim::with_structure_of(file, {}).structure.has_value());
  }

  TEST_CASE("a clock pipelines the loop, and keeps the rate") {
    int drain = -1;
    for (const int megahertz : {30, 60, 100}) {
      const Spec spec = spec_of(fmt::format(
          "--op rotate --target ecp5 --clocks-per-result 60 --frequency {}", megahertz));
      CHECK(spec.clocks_per_result() <= 60);
      const int deeper = std::get<kind::Loop>(kind_of(spec)).drain;
      CHECK(deeper > drain);
      drain = deeper;
    }
  }
}

}  // namespace
}  // namespace quatrot::test
