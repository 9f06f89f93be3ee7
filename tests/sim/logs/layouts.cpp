// Files as programs and people save them.
#include "support/files.hpp"
#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

const std::string comma_row = "0.1,0.3,-0.5,0.806\n";
const std::string space_row = "0.1 0.3 -0.5 0.806\n";

TEST_CASE("separators, quotes and line ends") {
  for (const char* text : {
           "w,x,y,z\n0.1,0.3,-0.5,0.806",
           "w, x, y, z\r0.1 , 0.3 ,\t-0.5 , 0.806\r",
           "w;x;y;z\r\r\n0,1;0,3;\u22120,5;0,806\r\r\n",
           "w\tx\ty\tz\n 0,1\t0,3\t-0,5\t0,806\t\n",
           "w\tx\ty\tz\n0.1\t0.3\t\t-0.5\t0.806\n",
           "   w    x    y    z\n  0,1  0,3  -0,5  0,806  \n",
           "| w | x | y | z |\n|---|---|---|---|\n| 0.1 | 0.3 | -0.5 | 0.806 |\n",
           "\"w\",\"x\",\"y\",\"z\"\n\"0,1\",\"0,3\", \"-0,5\",\"0,806\"\n",
           "\"w,x,y,z\"\n\"0.1,0.3,-0.5,0.806\"\n",
           "```csv\nw,x,y,z\n0.1,0.3,-0.5,0.806\n```\n",
           "(w, x, y, z)\n(0.1, 0.3, -0.5, 0.806)\n",
           "w,x,y,z,,\n0.1,0.3,-0.5,0.806\n",
           "w,x,y,z,note\n0.1,0.3,-0.5,0.806,\n",
           "w,x,y,z,note\n0.1,0.3,-0.5,0.806,5\" disc\n",
           "w,x,y,z\n\u00A00.1,0.3\u00A0,-0.5,0.806\n\x1A",
           "when\tw\tx\ty\tz\n1 Jan 2024 12:00\t0.1\t0.3\t-0.5\t0.806\n",
           "\"Quat\nW\",\"Quat\nX\",\"Quat\nY\",\"Quat\nZ\"\n0.1,0.3,-0.5,0.806\n",
       }) {
    expect_sample(text);
  }
}

TEST_CASE("preambles, comments and units above the rows") {
  for (const char* top : {
           "\n\nw,x,y,z\n\n",
           "sep=,\nDevice:,A\nRate:,60\n\u00A9 2021\n\nw,x,y,z\n",
           "Bench test,,,\n,,,\nw,x,y,z\n",
           "Order: x y z w\nw,x,y,z\n",
           "# x,y,z,w\nw,x,y,z\n",
           "Title: \"unclosed\nw,x,y,z\n",
           "bias,0.01,0.02,0.03,0.04,0.05\nw,x,y,z\n",
           "// rate: 50 Hz\n//w,x,y,z\n// the rows follow\n",
           "# w x y z\n",
           "% columns: qw, qx, qy, qz\n",
           "w,x,y,z\n[-],[-],[-],[-]\n",
           "#w,x,y,z\nfloat,float,float,float\n",
           "Quaternion,,,\nW,X,Y,Z\n",
       }) {
    expect_sample(top + comma_row);
  }
  for (const char* top : {"# timestamp qw qx qy qz\n", "t [s] qw [-] qx [-] qy [-] qz [-]\n",
                          "Sample time  Quat W  Quat X  Quat Y  Quat Z\n", "# t,qw,qx,qy,qz\n",
                          "t qw qx qy qz\n[s] [-] [-] [-] [-]\n"}) {
    expect_sample(top + ("7 " + space_row));
  }
}

TEST_CASE("files with no names: numpy, MATLAB and pandas") {
  const logs::ReadOptions wxyz{.order = Order::wxyz};
  expect_sample("1.000000e-01 3.000000e-01 -5.000000e-01 8.060000e-01\n", wxyz);
  expect_sample("   1.0000000e-01   3.0000000e-01  -5.0000000e-01   8.0600000e-01\r\n", wxyz);
  expect_sample("0,1,2,3\n" + comma_row, wxyz);
  expect_sample(",0,1,2,3\n0," + comma_row, wxyz);
  CHECK(read_log("a, b, c, d\n-, -, -, -\n1, 0, 0, 0\n", {.order = Order::wxyz, .keep = {"1"}})
            .kept_names == std::vector<std::string>{"a"});
  expect_sample("My run\n" + comma_row, wxyz);
  CHECK(read_log("0,1,2,3\n4,5,6,7\n", {.order = Order::wxyz, .radix = logs::Radix::raw})
            .rows.size() == 2);
}

TEST_CASE("COLMAP has a line of points after each image") {
  const std::string top = "# IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME\n# POINTS2D[]\n";
  const std::string image = "1 0.1 0.3 -0.5 0.806 4 5 6 1 a";
  const std::string points = "0.5 0.5 1 0.5 0.5 -1 0.5 0.5 1 0.5 0.5 1\n";
  expect_sample(top + image + " b.jpg\n" + points + image + "\n\n" + image + "\n1 1 -1\n", {}, 3);
  expect_error(top + image + "\n\n2 0.1 0.3 -0.5\n", {"line 5", "4 fields"});
}

TEST_CASE("whatever is passed over among the rows is counted") {
  const std::string notes = expect_sample("Title\nw,x,y,z\n-,-,-,-\n" + comma_row + ",,,\n#" +
                                              comma_row + "\uFEFFw,x,y,z\n,,,\n" + comma_row,
                                          {}, 2);
  CHECK(contains(notes, "lines of text above the table: 1 (line 1)"));
  CHECK(contains(notes, "rows of units under the header: 1 (line 3)"));
  CHECK(contains(notes, "rows of empty cells: 2 (first on line 5)"));
  CHECK(contains(notes, "comments among the rows: 1 (line 6)"));
  CHECK(contains(notes, "repeats of the header: 1 (line 7)"));
}

TEST_CASE("kept text comes out as UTF-8") {
  const Outcome western = read_log("H\xF6he,w,x,y,z\n5\x80,1,0,0,0\n", {.keep = {"Höhe"}});
  CHECK(western.kept == std::vector<std::vector<std::string>>{{"5€"}});
  CHECK(contains(western.notes, "read as Windows-1252"));
  const Outcome cyrillic =
      read_log("t,w,x,y,z\n\xE4\xE0,1,0,0,0\n", {.keep = {"t"}, .encoding = "cp1251"});
  CHECK(cyrillic.kept == std::vector<std::vector<std::string>>{{"да"}});
  expect_error("w,x,y,z\n", {"'klingon' is not known"}, {.encoding = "klingon"});
}

TEST_CASE("the published logs are read whole with no option") {
  const std::vector<std::tuple<std::string, std::size_t, double>> logs = {
      {"cmsis_q.csv", 128, -0.4839193820953369},
      {"ximu3_Quaternion.csv", 500, -0.921247},
      {"ngimu_quaternion.csv", 499, 0.9836045},
      {"xsens_mt_legacy.txt", 953, 0.567189},
      {"xsens_dot_pelvis.csv", 382, -0.679148},
      {"px4_vehicle_attitude_0.csv", 1000, 0.999374},
      {"px4_ethz_quadrotor_model.csv", 517, 0.7068393459686866},
      {"colmap_images.txt", 1, 0.860298},
      {"colmap_images_t265.txt", 6, 0.9540331248716523}};
  for (const auto& [name, rows, first_w] : logs) {
    const auto path = shared_data(name);
    if (!path) continue;
    const Outcome outcome = read_log(read_file(*path));
    INFO(path->string() << outcome.error);
    REQUIRE(outcome.rows.size() == rows);
    CHECK(outcome.rows[0][0] == first_w);
  }
}

}  // namespace
}  // namespace quatrot::test
