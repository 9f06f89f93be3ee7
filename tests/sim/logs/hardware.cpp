// Codes as testbenches write them.
#include <fmt/format.h>

#include <cmath>
#include <random>

#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

using logs::Radix;

const Values two_rotations = {{0, 0, -1, 0}, {0.5, -0.5, -0.5, 0.5}};
const logs::ReadOptions in_hex{.order = Order::wxyz, .radix = Radix::hex};

TEST_CASE("--radix hex reads what $readmemh reads") {
  for (const char* text : {
           "0000 0000 c000 0000\n2000 e000 e000 2000\n",
           "0,0,C000,0\n0x2000,ffffe000,E_000,2000\n",
           "/* two\n0 0 0 0\n*/\n@0 0 0 c000 0 // 1 2\n@4\n2000 /* x: */ e000 e000 2000\n",
           "00000000c0000000\n2000_e000_e000_2000  // the second\n",
           "// 0x00000000\n0000\n0000\nc000\n0000\n\n2000\ne000\n// more\ne000\n2000\n",
           "/* first */ @0 00000000c0000000\n2000e000e0002000\n",
           "time,q\n10,00000000c0000000\n20,2000e000e0002000\n",
           "t=10 w=0 x=0 y=c000 z=0\nt=20 w=2000 x=e000 y=e000 z=2000\n",
           "a,b,c,d\n0,0,c000,0\n2000,e000,e000,2000\n",
       }) {
    const Outcome outcome = read_log(text, in_hex);
    CHECK_MESSAGE(outcome.rows == two_rotations, text, outcome.error);
  }
  expect_error("xxxx xxxx xxxx xxxx\n4000 0 0 0\n", {"line 1", "has unknown bits"}, in_hex);
  expect_error("4000\n0\n0\n0\n4000\n0\n", {"line 5", "2 fields"}, in_hex);
  expect_error("4000000000000000\n400000000000000\n", {"line 2"}, in_hex);
  expect_error("400000000000\n", {"a packed word has 16 digits"}, in_hex);
}

TEST_CASE("at every width, each radix and a packed word give the codes that were written") {
  std::mt19937_64 random(3);
  for (int width = 4; width <= 64; ++width) {
    std::array<double, 4> expected{};
    std::string hex, decimal, bits;
    for (double& value : expected) {
      const std::uint64_t pattern = random() >> (64 - width);
      value =
          std::ldexp(static_cast<double>(static_cast<std::int64_t>(pattern << (64 - width))), -62);
      hex += fmt::format("{:x} ", pattern);
      decimal += fmt::format("{} ", pattern);
      bits += fmt::format("{:0{}b}", pattern, width);
    }
    std::string packed;
    for (std::size_t at = 0; at < bits.size(); at += 4) {
      packed += fmt::format("{:x}", std::stoi(bits.substr(at, 4), nullptr, 2));
    }
    for (const auto& [text, radix] :
         {std::pair{hex, Radix::hex}, {packed, Radix::hex}, {decimal, Radix::unsigned_codes}}) {
      const Outcome outcome =
          read_log(text, {.order = Order::wxyz, .radix = radix, .format = {width, width - 2}});
      CHECK_MESSAGE(outcome.rows == Values{expected}, width, ": ", packed, outcome.error);
    }
  }
}

TEST_CASE("--radix unsigned takes no sign, and no more bits than the format has") {
  const logs::ReadOptions options{.radix = Radix::unsigned_codes};
  CHECK(read_log("w,x,y,z\n65535,32768,32767,0\n", options).rows ==
        Values{{-0x1p-14, -2, 2 - 0x1p-14, 0}});
  expect_error("w,x,y,z\n65536,0,0,0\n", {"does not fit in 16 unsigned bits"}, options);
  expect_error("w,x,y,z\n-16384,0,0,0\n", {"\n  --radix signed"}, options);
}

TEST_CASE("errors point to the radix in which the norm is 1") {
  for (const auto radix : {Radix::real, Radix::raw}) {
    expect_error("w,x,y,z\n0,0,49152,0\n", {"\n  --radix unsigned"}, {.radix = radix});
    expect_error("w,x,y,z\ne000,2000,e000,2000\n", {"--radix hex"}, {.radix = radix});
    for (const char* text :
         {"0000 4000 0000 0000\n", "2000 e000 e000 2000\n", "2000e000e0002000\n"}) {
      expect_error(text, {"looks like hex", "--radix hex --order wxyz"}, {.radix = radix});
      expect_error(text, {"--radix hex"}, {.order = Order::wxyz, .radix = radix});
    }
  }
}

TEST_CASE("decimal codes that would be a rotation in hex are read, with a warning") {
  for (const auto& [text, radix] :
       {std::pair{"4000 0 0 0\n", Radix::raw}, {"4000 0000 0000 0000\n", Radix::signed_codes}}) {
    const Outcome outcome = read_log(text, {.order = Order::wxyz, .radix = radix});
    CHECK(outcome.rows == Values{{4000 / 16384.0, 0, 0, 0}});
    CHECK(contains(outcome.notes, "warning: the norm would be 1 in another radix"));
    CHECK(contains(outcome.notes, "\n  --radix hex --order wxyz"));
  }
}

}  // namespace
}  // namespace quatrot::test
