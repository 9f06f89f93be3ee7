#include <array>

#include "generator/spec/options.hpp"
#include "generator/spec/ports.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

std::string settled_values(const Spec& spec) {
  std::string text;
  for (const auto& option : unit_options()) text += option.settled(spec) + " ";
  return text;
}

std::string formats_of(std::string_view arguments) {
  const Spec spec = spec_of(arguments);
  return std::to_string(spec.width) + "/" + std::to_string(spec.frac) + " " +
         std::to_string(spec.out_width) + "/" + std::to_string(spec.out_frac);
}

std::string port_names(const Options& options) {
  std::string text;
  for (const auto& port : ports_of(resolve(options))) text += port.name + " ";
  return text;
}

}  // namespace

TEST_CASE("the defaults are those that users rely on" * doctest::test_suite("check")) {
  CHECK(settled_values(resolve()) ==
        "16 14 16 14 nearest saturate squarer any off generic 3 sync valid wxyz all quatrot "
        "none none none none off matrix none none none off none none none off ");
  CHECK(resolve({.input = Input::normalize}).round == Round::faithful);
  CHECK(resolve({.squarers = 2}).interface == Interface::axis);
}

TEST_CASE("a format that is left out follows those that are given") {
  CHECK(formats_of("--width 32") == "32/30 32/30");
  CHECK(formats_of("--frac 15") == "16/15 16/15");
  CHECK(formats_of("--frac 12 --out-width 10") == "16/12 10/6");
  CHECK(formats_of("--out-frac 8") == "16/14 16/8");
  CHECK(formats_of("--width 4 --frac 0") == "4/0 4/0");
  CHECK(formats_of("--width 64 --round exact") == "64/62 130/124");
  CHECK(formats_of("--round exact --out-width 34 --out-frac 28") == "16/14 34/28");
}

TEST_CASE("a unit's arguments give the same unit, whatever their order") {
  const std::string all =
      "--width 9 --frac 6 --out-width 7 --out-frac 3 --round even --overflow wrap --arch paper "
      "--input unit --transpose --target ice40 --stages 5 --reset async-low --interface axis "
      "--order xyzw --squarers all --name dcm";
  CHECK(command_line("generate", spec_of(all)) == "quatrot generate " + all);
  CHECK(command_line("verify", spec_of("--stages 0 --width 8")) ==
        "quatrot verify --width 8 --stages 0");
}

TEST_CASE("a vector follows the width of q, and only a rotator has one") {
  const Spec spec = spec_of("--op rotate --width 12");
  CHECK(std::array{spec.vector_width, spec.vector_frac, spec.vector_out_width} ==
        std::array{12, 0, 12});
  CHECK(spec_of("--op rotate --vector-width 20").vector_out_width == 20);
  CHECK(port_names({.stages = 0, .op = Operation::rotate}) ==
        "q0 q1 q2 q3 v0 v1 v2 y0 y1 y2 overflow ");
  for (const auto& [options, cause] :
       {std::pair{"--vector-width 8", "the --vector options need --op rotate"},
        {"--op rotate --round exact", "--round exact cannot be used"},
        {"--op rotate --vector-frac 9 --vector-out-width 9", "leaves no sign bit in 9 bits"},
        {"--op rotate --squarers 1 --register both", "compares each q with the last"},
        {"--op rotate --name y0", "the name of a port"},
        {"--translate", "--translate needs --op rotate"},
        {"--op rotate --translate --vector-out-width 65", "at most 64 bits"},
        {"--op rotate --name VECTOR_WIDTH", "the name of a parameter"}}) {
    CHECK_THROWS_WITH(spec_of(options), doctest::Contains(cause));
  }
}

TEST_CASE("a number is whole, decimal and in range") {
  CHECK(parse_number("--n", "010", 0, 64) == 10);
  CHECK(parse_number("--n", "-3", -3, 3) == -3);
  for (const std::string text :
       {"", "16x", " 16", "1.5", "1e1", "0x10", "65", "-1", "99999999999999999999"}) {
    CHECK(mentions(error_of([&] { parse_number("--n", text, 0, 64); }),
                   {"--n", "0 to 64", "'" + std::string(text) + "'"}));
  }
}

TEST_CASE("only a close choice is suggested") {
  const std::vector<std::string> choices = {"nearest", "even", "floor"};
  CHECK(nearest_choice("neerest", choices).value_or("") == "nearest");
  CHECK(nearest_choice("flor", choices).value_or("") == "floor");
  CHECK_FALSE(nearest_choice("up", choices).has_value());
  CHECK_FALSE(nearest_choice("", choices).has_value());
}

TEST_CASE("a library's caller meets the same checks as the command line") {
  CHECK(contains(error_of([] { resolve({.width = 65}); }), "from 4 to 64"));
  CHECK(contains(error_of([] { resolve({.stages = -1}); }), "--stages"));
  CHECK(contains(error_of([] { resolve({.squarers = 3}); }), "all, 1, 2, 5"));
}

TEST_CASE("a name is an identifier that no tool reserves") {
  const auto fault_of = [](const std::string& name) {
    return error_of([&] { resolve({.name = name}); });
  };
  for (const char* name : {"_", "Module", "q2r_0", "modul", "wire_"}) CHECK(fault_of(name).empty());
  for (const char* name : {"", "2q", "a-b", "a b", "a;b", "a$", "\\a", "a\n", "\xc3\xa9"}) {
    CHECK(contains(fault_of(name), "is not an identifier"));
  }
  for (const char* name : {"accept_on", "module", "logic", "interface", "xor", "wreal"}) {
    CHECK(contains(fault_of(name), "keyword"));
  }
  CHECK(fault_of(std::string(64, 'a')).empty());
  CHECK(contains(fault_of(std::string(65, 'a')), "at most 64"));
}

TEST_CASE("the ports follow the options" * doctest::test_suite("check")) {
  const std::string matrix = "r00 r01 r02 r10 r11 r12 r20 r21 r22 ";
  CHECK(port_names({}) == "clk rst ce in_valid q0 q1 q2 q3 out_valid " + matrix + "overflow ");
  CHECK(port_names({.round = Round::exact, .stages = 0}) == "q0 q1 q2 q3 " + matrix);
  CHECK(port_names(
            {.input = Input::normalize, .reset = Reset::async_low, .interface = Interface::axis}) ==
        "clk rst_n s_axis_tdata s_axis_tvalid s_axis_tready s_axis_tlast s_axis_tuser "
        "m_axis_tdata m_axis_tvalid m_axis_tready m_axis_tlast m_axis_tuser overflow invalid ");
}

}  // namespace quatrot::test
