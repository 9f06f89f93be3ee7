// The columns of a vector, beside those of the quaternion.
#include "tests/harness/helpers.hpp"
#include "tests/sim/logs/reading.hpp"

namespace quatrot::test {
namespace {

Outcome read_vectors(std::string_view text, std::string_view columns,
                     logs::ReadOptions options = {}) {
  options.vectors = {{logs::v_role, logs::split_list(columns), {.width = 8, .frac = 2}}};
  return read_log(text, options);
}

const std::string vector_log = "ax,ay,az,qw,qx,qy,qz\n1.5,-2,40,0.6,0,0,0.8\n";

TEST_CASE("a vector is found by names, numbers, labels and parts of a cell") {
  for (const Outcome& outcome :
       {read_vectors(vector_log, "ax,ay,az"), read_vectors(vector_log, "1,2,az"),
        read_vectors("w=0.6 x=0 y=0 z=0.8 ax=1.5 ay=-2 az=40\n", "ax,ay,az"),
        read_vectors("w,x,y,z,p\n0.6,0,0,0.8,\"(1.5, -2, 40)\"\n", "5.1,5.2,5.3"),
        read_vectors("0.6 0 0 0.8 40 -2 1.5\n", "7,6,5", {.order = Order::wxyz}),
        read_vectors("qx,qy,qz,a,b,c\n0,0,0.8,1.5,-2,40\n", "a,b,c", {.derive_w = true})}) {
    CHECK(outcome.error == "");
    CHECK((outcome.vectors == std::vector{std::array{1.5, -2.0, 40.0}}));
  }
  CHECK(contains(read_vectors(vector_log, "1,2,3").notes,
                 "the vector is columns 1 (ax), 2 (ay), 3 (az)"));
}

TEST_CASE("the codes of a vector have its own format") {
  const std::string header = "w,x,y,z,p,r,s\n";
  for (const Outcome& outcome :
       {read_vectors(header + "16384,0,0,0,6,-8,127\n", "p,r,s", {.radix = logs::Radix::raw}),
        read_vectors(header + "4000,0,0,0,06,f8,7f\n", "p,r,s", {.radix = logs::Radix::hex})}) {
    CHECK((outcome.vectors == std::vector{std::array{1.5, -2.0, 31.75}}));
  }
  CHECK(contains(
      read_vectors(header + "16384,0,0,0,6,-8,128\n", "p,r,s", {.radix = logs::Radix::raw}).error,
      "'128' does not fit in 8 signed bits"));
}

TEST_CASE("a fault in a vector or in its columns is named") {
  const auto error = [](const std::string& more, const char* columns = "ax,ay,az") {
    return read_vectors(vector_log + more, columns).error;
  };
  CHECK(contains(error("", "ax,ay,azz"), "--vector-columns asks for 'azz'"));
  CHECK(contains(error("", "ax,ay,9"), "--vector-columns asks for column 9"));
  CHECK(contains(error("", "ax,ay,1"), "column 1 (ax), which is read already"));
  CHECK(contains(error("", "qx,qy,qz"), "column 5 (qx), which is read already"));
  CHECK(contains(error("1,nan,3,1,0,0,0\n"), "line 3, column 2 (ay): 'nan' is not a finite"));
  CHECK(contains(error("1,2,64,1,0,0,0\n"),
                 "'64' is far outside the range of Q6.2, as --vector-width"));
  CHECK(contains(error("ay,ax,az,qw,qx,qy,qz\n"), "a second header gives other columns"));
  CHECK(read_vectors(vector_log + "1,,3,1,0,0,0\n", "1,2,3", {.skip_bad = true}).skipped == 1);
  CHECK(contains(
      read_vectors("w,x,y,z,a,b,c\n1,0,0,0,1.25,2.25,3.25\n1,0,0,0,1.25,2.25,3.2", "a,b,c").notes,
      "may be cut short"));
  CHECK(contains(read_vectors("0.6 0 0 0.8 100 200 300\n", "5,6,7").error, "--order wxyz"));
}

TEST_CASE("a v out of range gets the format that holds every row, before any advice to drop rows") {
  const std::string error =
      read_vectors(vector_log + "70,0,0,1,0,0,0\n0,-300,0,1,0,0,0\n", "1,2,3").error;
  CHECK(mentions(error, {"'70'", "--vector-width 10 --vector-frac 0"}));
  const std::string near =
      read_vectors(vector_log + "70,0,0,1,0,0,0\n90,0,0,1,0,0,0\n", "1,2,3").error;
  CHECK(contains(near, "--vector-frac 0, which holds every row"));
  CHECK(near.find("give --vector-frac") < near.find("--skip-bad"));
}

TEST_CASE("t is read as v is, in the format of y") {
  const auto read = [](const std::string& row, const char* columns = "tx,ty,tz",
                       bool skips = false) {
    return read_log(
        "w,x,y,z,a,b,c,tx,ty,tz\n1,0,0,0,1,2,3,4,5.25,-100\n" + row,
        {.skip_bad = skips,
         .vectors = {{logs::v_role, {"a", "b", "c"}, {.width = 8, .frac = 2}},
                     {logs::t_role, logs::split_list(columns), {.width = 10, .frac = 2}}}});
  };
  CHECK((read("").translations == std::vector{std::array{4.0, 5.25, -100.0}}));
  CHECK(contains(read("").notes, "the translation is columns 8 (tx), 9 (ty), 10 (tz)"));
  CHECK(contains(read("", "tx,ty,c").error,
                 "--translation-columns asks for column 7 (c), which is read already"));
  const std::string far = "1,0,0,0,1,2,3,300,0,0\n1,0,0,0,1,2,3,0,1000,0\n";
  CHECK(mentions(read(far).error,
                 {"'300'", "longest translation is 1000", "--vector-out-width 13,"}));
  CHECK(contains(read(far, "tx,ty,tz", true).notes, "only because t is out of range: 2"));
}

TEST_CASE("v is read by the same rules for separators as q") {
  const std::string header = "w;x;y;z;a;b;c\n";
  CHECK(contains(read_vectors(header + "0.6;0;0;0.8;1,125;2;3\n", "a,b,c").error,
                 "thousands separator"));
  CHECK((read_vectors(header + "0,6;0;0;0,8;1,125;2;3\n", "a,b,c").vectors ==
         std::vector{std::array{1.125, 2.0, 3.0}}));
}

TEST_CASE("a log with vectors gets the offers that one without them gets") {
  const std::string rows = "7,1.5,2.5,9.5,0.5,0.5,0.5,0.5\n8,1.5,2.5,9.5,0.6,0,0.8,0\n";
  CHECK(contains(read_vectors("t,a,b,c,d,e,f,q0,q1,q2,q3\n" + rows, "a,b,c").error,
                 "--vector-columns 2,3,4 --columns 5,6,7,8"));
  CHECK(contains(read_vectors("w,x,y,z,a,b,c\n,,,,1,2,3\n1,0,0,0,1,2,3\n", "a,b,c").error,
                 "Give:\n  --skip-bad"));
  CHECK(contains(read_vectors("w,x,y,z,a,b,c\n8192,8192,8192,8192,0.25,1,2\n", "a,b,c").error,
                 "q is in codes and v is not"));
}

TEST_CASE("the columns of v are no candidates for q") {
  // Columns 2 to 5 have a norm of 1 too.
  const std::string error = read_vectors("9 0.5 0.5 0.5 0.5 0.5 0.5 0.5 9\n", "2,3,4").error;
  CHECK(contains(error, "--columns 5,6,7,8"));
  CHECK_FALSE(contains(error, "--columns 2,3,4,5"));
}

TEST_CASE("codes in offset binary get a warning") {
  const logs::ReadOptions options = {.columns = {"1", "2", "3", "4"},
                                     .radix = logs::Radix::unsigned_codes};
  CHECK(contains(read_log("40960 40960 24576 40960\n", options).notes, "32768 seems to mean 0"));
  CHECK_FALSE(contains(read_log("8192 8192 57344 8192\n", options).notes, "seems to mean"));
}

}  // namespace
}  // namespace quatrot::test
