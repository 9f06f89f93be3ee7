// Lines as sketches, engines and serial monitors print them.
#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

const logs::ReadOptions w_first{.order = Order::wxyz};

TEST_CASE("labels settle the order as a header does") {
  for (const std::string line : {
           "x: 0.3, y: -0.5, z: 0.806, w: 0.1",
           "Rotation: qx:0.3 qy:-0.5 qz:0.806 qw:0.1",
           "qx = 0.3 qy = -0.5 qz = 0.806 qw = 0.1",
           "qx=0,3 qy=-0,5 qz=0,806 qw=0,1",
           "qx=0,3;qy=-0,5;qz=0,806;qw=0,1;",
           "x:\u00A00.3\u00A0y:\u00A0-0.5\u00A0z:\u00A00.806\u00A0w:\u00A00.1",
           "\x1B[0;32mI (52) imu: x=0.3 y=-0.5 z=0.806 w=0.1\x1B[0m",
           "\x1B[1mx = 0.3 y = -0.5 z = 0.806 w = 0.1",
           "x 0.3 y -0.5 z 0.806 w 0.1",
           "QUAT,X,0.3,Y,-0.5,Z,0.806,W,0.1",
           "X:\t0.3\tY:\t-0.5\tZ:\t0.806\tW:\t0.1\tSys=3",
           "17:02:11.480 -> t=12 i: 0.3 j: -0.5 k: 0.806 real: 0.1 accuracy: 0.00",
           "[  12.50] imu: Quaternion(x=0.3, y=-0.5, z=0.806, w=0.1)",
           "{'x': 0.3, 'y': -0.5, 'z': 0.806, 'w': 0.1}",
           "pos x: 1 y: 2 z: 3 rot x: 0.3 y: -0.5 z: 0.806 w: 0.1",
           "rot=(x=0.3, y=-0.5, z=0.806, w=0.1) pos=(x=1, y=2, z=3)",
       }) {
    expect_sample(line + "\n" + line + "\n", {}, 2);
    expect_sample(line, {.order = Order::xyzw});
    expect_error(line, {"--order contradicts the labels"}, w_first);
  }
  expect_sample("q[1]=0.3 q[0]=0.1 q[2]=-0.5 q[3]=0.806\n");
  expect_sample("a=0.3 b=-0.5 c=0.806 d=0.1\n", {.columns = {"d", "a", "b", "c"}});
}

TEST_CASE("labels are followed from line to line, whatever the order and the padding") {
  expect_sample("w= 0.1 x= 0.3 y=-0.5 z= 0.806\nz=0.806 w=0.1 y= -0.5 x=0.3 temp=21\n", {}, 2);
  expect_sample("l_w:0.1,l_x:0.3,l_y:-0.5,l_z:0.806\nr_w:0.1,r_x:0.3,r_y:-0.5,r_z:0.806\n", {}, 2);
  const std::string good = "qw=0.1,qx=0.3,qy=-0.5,qz=0.806\n";
  for (const char* bad : {"qw=0.1,qx=0.3,qy=-0.5\n", "qw=0.1,qx=0.3,qy=-0.5,qy=0.806\n",
                          "qw=0.1,qx=0.3,qy=-0.5,qz=0.8o6\n", "ax=0.1,ay=0.3,az=-0.5,t=0.806\n",
                          "qx=0.3,qw=0,1,qy=-0.5,qz=0.806\n", "qy=-0.5,qz\n"}) {
    expect_error(good + good + bad, {"log, line 3"});
  }
  expect_error("?w=0.1,qx=0.3,qy=-0.5,qz=0.806,7\n" + good + good, {"log, line 1"});
}

TEST_CASE("a stamp, a tag or brackets may stand around the numbers") {
  for (const std::string line : {
           "17:02:11.480 -> 0.1,0.3,-0.5,0.806",
           "17:02:11.480->0.1;0.3;-0.5;0.806",
           "[17:02:11] Quat: 0.1, 0.3, -0.5, 0.806",
           "I (1520) imu: q 0.1 0.3 -0.5 0.806",
           "QUAT 0.1,0.3,-0.5,0.806",
           "<0.1,0.3,-0.5,0.806>",
           "0.0,(0.00, 0.00, 0.00),(0.1, 0.3, -0.5, 0.806)",
           "0.0,\"[0.1, 0.3, -0.5, 0.806]\",0.0",
           "0.0\t0.1,0.3,-0.5,0.806",
           "acc=0.0,0.0,0.0 rot=0.1,0.3,-0.5,0.806",
       }) {
    expect_error(line, {"--order wxyz"});
    expect_sample(line + "\n" + line + "\n", w_first, 2);
  }
  expect_sample("1 [ 0.1  0.3 -0.5  0.806]\n2 [0.1 0.3 -0.5 0.806 ]\n", w_first, 2);
  expect_error("w;x;y;z\n0.1;0.3;(0.5);0.806\n", {"'(0.5)' is not a number"});
}

TEST_CASE("a header may have a stamp too, and come again when the board is reset") {
  const std::string row = "17:02:12.000 -> 0.3,-0.5,0.806,0.1,0.0\n";
  const std::string top = "17:02:11.000 -> Ready\n17:02:11.100 -> qx,qy,qz,qw,error\n" + row;
  CHECK(contains(expect_sample(top + "17:02:19.100 -> qx,qy,qz,qw,error\n" + row, {}, 2),
                 "repeats of the header: 1"));
  expect_error(top + "17:02:19.100 -> qw,qx,qy,qz,error\n" + row, {"second header"},
               {.skip_bad = true});
}

TEST_CASE("the parts of a cell have numbers, and can be kept") {
  const std::string text = "time\tleft\tright\n0.0\t0.5,0.5,0.5,0.5\t0.1,0.3,-0.5,0.806\n";
  expect_error(text,
               {"--columns 2.1,2.2,2.3,2.4   for left", "--columns 3.4,3.1,3.2,3.3   for right"});
  expect_sample(text, {.columns = {"3.1", "3.2", "3.3", "3.4"}});
  expect_error(text, {"holds 4 numbers", "3.1 to 3.4"}, {.columns = {"right", "1", "2.1", "2.2"}});
  expect_error(text, {"from 1 to 4"}, {.columns = {"3.2", "3.3", "3.4", "3.5"}});
  using Kept = std::vector<std::vector<std::string>>;
  CHECK(read_log("17:02:11 -> 1,0,0,0\n", {.order = Order::wxyz, .keep = {"1.1"}}).kept ==
        Kept{{"17:02:11"}});
  CHECK(read_log("t=7 mode=idle w=1 x=0 y=0 z=0\nmode=run t= 8 w=1 x=0 y=0 z=0\n",
                 {.keep = {"t", "mode"}})
            .kept == Kept{{"7", "idle"}, {"8", "run"}});
}

TEST_CASE("cells keep their numbers, whatever they hold") {
  expect_sample("w: 0.1 x: 0.3 y: -0.5 z: 0.806\n", {.columns = {"2", "4", "6", "8"}});
  expect_sample("17:02:11 -> 9,0.1,0.3,-0.5,0.806\n", {.columns = {"2", "3", "4", "5"}});
  expect_sample("\"(1, 2, 3)\",0.1,0.3,-0.5,0.806\n", {.columns = {"2", "3", "4", "5"}});
  expect_sample("t\tpose\n0\t1,2,3,0.1,0.3,-0.5,0.806\n", {.columns = {"4", "5", "6", "7"}});
  CHECK(read_log("case 1,0.5,0,0,0.5\n", w_first).rows == Values{{0.5, 0, 0, 0.5}});
}

TEST_CASE("a number in a text or a tuple does not displace four cells of numbers") {
  const auto expect_rows = [](const std::string& text, std::array<double, 4> q) {
    const Outcome outcome = read_log(text, w_first);
    CHECK_MESSAGE(outcome.rows == Values{q}, text, outcome.error);
  };
  expect_rows("12:00:00.100;frame 0;+0.57373;+0.60790;-0.54852;-0.02038;+100.00000\n",
              {0.57373, 0.6079, -0.54852, -0.02038});
  expect_rows("(\"(4.5, 2.0, 3.0)\"  1.0 0.0 0.0 0.0 100.0)\n", {1, 0, 0, 0});
  expect_rows("\"(1, 0, 0, 0)\",0.1,0.3,-0.5,0.806\n", sample);
  for (const std::string lead :
       {"10:00:00.000 -> acc,Scalar,Vx,Vy,Vz\n10:00:00.100 -> 0.5,", "time,a,b,c,d\nQuat: 0.5,",
        "10:00:00.100 -> 5310,", "t=0.5,", "\"0.5 0.2 0.3 0.9\",", "[10:00:00] \"v 1.5\","}) {
    expect_rows(lead + "0.1,0.2,0.3,0.4\n", {0.1, 0.2, 0.3, 0.4});
  }
}

TEST_CASE("a stamp or a tag does not tell which four of five numbers are meant") {
  for (const char* line : {"10:00:00 -> 0.5,0.1,0.2,0.3,0.4\n", "10:00:00 -> 0,0,0.6,0.8,0\n",
                           "Quat 0,0,0.6,0.8,0\n", "0,0,1,0,\"(0.1, 0.3, -0.5, 0.806)\"\n"}) {
    expect_error(line, {"--columns"}, w_first);
  }
  expect_error("Q 12,-30,45,16380,3\n", {"--columns 1,2,3,4", "--columns 2,3,4,5"},
               {.order = Order::xyzw, .radix = logs::Radix::raw});
}

TEST_CASE("a row in brackets may hold brackets, and is neither a title nor a header") {
  const std::string numbers = ".jpg, 0.1, 0.3, -0.5, 0.806)\n";
  for (const std::string stamp : {"", "10:00:00 -> "}) {
    const std::string nested = stamp + "(img(1)" + numbers;
    const std::string simple = stamp + "(img" + numbers;
    expect_sample(nested + nested + simple + simple + nested, w_first, 5);
    expect_sample(nested + simple, {.columns = {"2", "3", "4", "5"}}, 2);
  }
  expect_sample("[0.1, 0.3, -0.5, 0.806]\n[]\n[0.1, 0.3, -0.5, 0.806]\n", w_first, 2);
  expect_error("> (0.1 0.3 -0.5 0.806)\n0.1 0.3 -0.5 0.806\n", {"line 1"}, w_first);
  expect_error("(a) b" + numbers + "(img" + numbers + "(img" + numbers, {"line 1"}, w_first);
}

TEST_CASE("a quoted text is one column, also behind a stamp or a bracket") {
  for (const std::string line : {"10:00:00 -> \"(0.5, 0.2, 0.3)\",0.1,0.3,-0.5,0.806,7,8\n",
                                 "(\"(0.5, 0.2, 0.3)\", 0.1, 0.3, -0.5, 0.806, 7, \"a)\")\n",
                                 "Pose: [\"0.5, 0.2, 0.3\",0.1,0.3,-0.5,0.806,7,8]\n"}) {
    expect_sample(line, {.columns = {"2", "3", "4", "5"}});
    expect_error(line, {"--columns 2,3,4,5"});
  }
  expect_sample("10:00:00 -> pos,w,x,y,z\n10:00:01 -> \"a, b\",0.1,0.3,-0.5,0.806\n");
  expect_sample("a \"stray,0.1,0.3,-0.5,0.806,\"b\"\n", {.columns = {"2", "3", "4", "5"}});
}

TEST_CASE("column numbers that count the pieces of such a text keep working") {
  const std::string line = "10:00:00 -> \"(0.5, 0.2, 0.3)\",0.1,0.3,-0.5,0.806,0.7,0.8,ok\n";
  const Outcome outcome = read_log(line, {.columns = {"4", "5", "6", "7"}, .keep = {"8"}});
  CHECK(outcome.rows == Values{sample});
  CHECK(outcome.kept == std::vector<std::vector<std::string>>{{"0.7"}});
  CHECK(contains(outcome.notes, "warning: --columns is taken to count the pieces"));
  expect_sample("10:00:00 -> \"(0.5, 0.2, 0.3)\",1,2,0.1,0.3,-0.5,0.806\n",
                {.columns = {"4", "5", "6", "7"}});
}

TEST_CASE("--match picks one kind of line, and errors point to it") {
  const std::string pair = "Euler: 10.5, 2.0, 3.0\nQuat: 0.1, 0.3, -0.5, 0.806\n";
  expect_error(pair + pair, {"--match Quat: --order wxyz"});
  expect_error(pair + pair, {"--match Quat:"}, w_first);
  CHECK(contains(expect_sample(pair + pair, {.order = Order::wxyz, .match = "Quat:"}, 2),
                 "lines that --match left out: 2 (first on line 1)"));
  expect_error(pair, {"no line holds 'quat'"}, {.match = "quat"});
  const std::string labelled = "w=0.1 x=0.3 y=-0.5 z=0.806\n";
  const std::string chatty = labelled + "Battery low\n";
  expect_error(chatty + labelled, {"line 2", "--skip-bad"});
  expect_error(chatty + chatty + labelled, {"line 2", "--match w="});
}

TEST_CASE("lines of another kind but the same length do not become quaternions") {
  const std::string pair = "ACC,7,0.2,0.1,0.4,0.0\nROT,7,0.1,0.3,-0.5,0.806\n";
  const std::string text = "FORMAT,3,ROT,T,Q1,Q2,Q3,Q4\n" + pair + pair;
  const std::vector<std::string> columns = {"3", "4", "5", "6"};
  expect_error(text, {"--match ROT --columns 3,4,5,6"});
  expect_error(text, {"--match ROT"}, {.columns = columns, .skip_bad = true});
  expect_sample(text, {.columns = columns, .match = "ROT"}, 2);
  CHECK(
      read_log("one,1,0,0,0\nhalf,0.5,0,0,0\nflip,0,1,0,0\nbig,1.5,0,0,0\n", w_first).rows.size() ==
      4);
}

TEST_CASE("the header need not hold the text of --match") {
  const std::string text = "id,qx,qy,qz,qw\nhip,0,0,0,1\nknee,0.3,-0.5,0.806,0.1\n";
  expect_sample(text, {.match = "knee"});
  expect_error(text, {"--order contradicts"}, {.order = Order::wxyz, .match = "knee"});
  expect_error(text + "id,qw,qx,qy,qz\n", {"second header"}, {.match = "knee"});
  expect_error(text, {"no rows under it that hold"}, {.match = "ankle"});
}

TEST_CASE("--derive-w takes the non-negative root") {
  const logs::ReadOptions derive{.derive_w = true};
  for (const char* text :
       {"t,x,y,z\n0,0.5,-0.5,0.5\n", "ax,ay,az,qz,qy,qx\n0,0,1,0.5,-0.5,0.5\n",
        "Q1:0.5 Q2:-0.5 Q3:0.5 Accuracy:3\n", "0,5;-0,5;0,5\n", "9 (0.5, -0.5, 0.5)\n"}) {
    INFO(text);
    CHECK(read_log(text, derive).rows == Values{{0.5, 0.5, -0.5, 0.5}});
  }
  CHECK(read_log("7 0.5 -0.5 0.5\n", {.columns = {"2", "3", "4"}, .derive_w = true}).rows ==
        Values{{0.5, 0.5, -0.5, 0.5}});
  CHECK(read_log("0 0 0\n0.71 0.71 0\n", derive).rows == Values{{1, 0, 0, 0}, {0, 0.71, 0.71, 0}});
  const std::string pair = "Gyro: x=0.1 y=0 z=0\nRot: x=0.6 y=0 z=0\n";
  expect_error(pair + pair, {"Give, in place of --derive-w:\n  --match Rot: --derive-w"}, derive);
  expect_error("0 0 0\n0.8 0.8 0\n", {"line 2", "leaves no w"}, derive);
  expect_error("7 0.5 -0.5 0.5\n", {"the numbers are in 1, 2, 3, 4"}, derive);
  expect_error("w,x,y,z\n1,0,0,0\n", {"Leave out --derive-w"}, derive);
  expect_error("qw,qx,qy\n1,0,0\n", {"z is missing"}, derive);
  expect_error("roll,pitch,yaw\n0.1,0,0\n", {"do not tell"}, derive);
}

}  // namespace
}  // namespace quatrot::test
