// Finding the four columns, and refusing to guess them.
#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

/// A row for `pattern`: W, X, Y and Z stand for the sample's components, and a dot for a decoy.
std::string row_of(std::string_view pattern, char separator = ',') {
  const std::array<const char*, 5> texts = {"0.1", "0.3", "-0.5", "0.806", "1.75"};
  std::string row;
  for (const char c : pattern) (row += texts.at(std::string_view("WXYZ.").find(c))) += separator;
  row.back() = '\n';
  return row;
}

std::string table_of(const std::string& header, std::string_view pattern, char separator = ',') {
  return header + "\n" + row_of(pattern, separator);
}

TEST_CASE("the columns are found by name among look-alikes") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"z,W,y,X", "ZWYX"},
      {"qx,qy,qz,qw", "XYZW"},
      {"t,x,y,z,QW,QX,QY,QZ", "....WXYZ"},
      {"tx,ty,tz,w,x,y,z", "...WXYZ"},
      {"x,y,z,u,v,w,qw,qx,qy,qz", "......WXYZ"},
      {"%time,field.header.seq,field.orientation.x,field.orientation.y,field.orientation.z,"
       "field.orientation.w,field.orientation_covariance0,field.orientation_covariance1,"
       "field.orientation_covariance2,field.orientation_covariance3,field.angular_velocity.x",
       "..XYZW....."},
      {"__time,/odom/pose/orientation/w,/odom/pose/orientation/x,/odom/pose/orientation/y,"
       "/odom/pose/orientation/z,/odom/pose/position/x,/odom/pose/position/y,/odom/pose/position/z",
       ".WXYZ..."},
      {"timestamp,q[0],q[1],q[2],q[3],delta_q_reset[0],delta_q_reset[1],delta_q_reset[2],"
       "delta_q_reset[3],quat_reset_counter",
       ".WXYZ....."},
      {"timestamp,roll_body,q_d[0],q_d[1],q_d[2],q_d[3],thrust_body[0]", "..WXYZ."},
      {"attitude/q.00,attitude/q.01,attitude/q.02,attitude/q.03", "WXYZ"},
      {",timestamp,u0,u1,u2,u3,q0,q1,q2,q3", "......WXYZ"},
      {"#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], "
       "q_RS_z [], b_w_RS_S_x [rad s^-1], b_w_RS_S_y [rad s^-1], b_w_RS_S_z [rad s^-1]",
       "....WXYZ..."},
      {"OriInc_q0,OriInc_q1,OriInc_q2,OriInc_q3,Quat_q0,Quat_q1,Quat_q2,Quat_q3", "....WXYZ"},
      {"dq_W,dq_X,dq_Y,dq_Z,Quat_W,Quat_X,Quat_Y,Quat_Z", "....WXYZ"},
      {"Timestamp (us),W Element,X Element,Y Element,Z Element", ".WXYZ"},
      {"Time,AccX(g),AccY(g),AccZ(g),Q0(),Q1(),Q2(),Q3()", "....WXYZ"},
      {"time,seconds_elapsed,yaw,qx,qz,roll,qw,qy,pitch", "...XZ.WY."},
      {R"csv("Time (s)","w","x","y","z","Yaw (°)")csv", ".WXYZ."},
      {"motionQuaternionX(R),motionQuaternionY(R),motionQuaternionZ(R),motionQuaternionW(R)",
       "XYZW"},
      {"Quaternion (x),Quaternion (y),Quaternion (z),Quaternion (w)", "XYZW"},
      {"quatI,quatJ,quatK,quatReal,quatRadianAccuracy", "XYZW."},
      {"qr,qi,qj,qk", "WXYZ"},
      {"Q0,Qx,Qy,Qz,Tx,Ty,Tz", "WXYZ..."},
      {"xq,yq,zq,wq", "XYZW"},
      {"tx,ty,tz,qx,qy,qz,w", "...XYZW"},
      {"x,y,z,x,y,z,w", "...XYZW"},
      {"x,y,z,x.1,y.1,z.1,w", "...XYZW"},
      {"Position,,,Rotation,,,\nx,y,z,w,x,y,z", "...WXYZ"},
      {"Rotation,Rotation,Rotation,Rotation,Position,Position,Position\nX,Y,Z,W,X,Y,Z", "XYZW..."},
  };
  for (const auto& [header, pattern] : cases) expect_sample(table_of(header, pattern));
}

TEST_CASE("the notes say which columns were taken") {
  CHECK(expect_sample(table_of("t,qx,qy,qz,qw", ".XYZW")) ==
        "log: w, x, y, z are columns 5 (qw), 2 (qx), 3 (qy), 4 (qz) of line 1\n");
}

TEST_CASE("the order is never guessed, and the error shows what settles it") {
  for (const char* header : {"", "t,q1,q2,q3,q4", "t,a,b,c,d", "t,quat_0,quat_1,quat_2,quat_3",
                             "Packet,Element 1,Element 2,Element 3,Element 4", "0,1,2,3,4"}) {
    expect_error(table_of(header, ".XYZW"),
                 {"--columns 2,3,4,5 or --order wxyz", "--columns 5,2,3,4 or --order xyzw"});
    expect_sample(table_of(header, ".XYZW"), {.order = Order::xyzw});
    expect_sample(table_of(header, ".WXYZ"), {.order = Order::wxyz});
    expect_sample(table_of(header, ".XYZW"), {.columns = {"5", "2", "3", "4"}});
  }
  expect_error("# in: x y z w\n# out: w x y z\n1 0 0 0\n", {"never guessed"});
  expect_error("# w x y z\na b c d\n1 0 0 0\n", {"never guessed"});
}

TEST_CASE("--order needs one likely run of columns") {
  expect_sample(row_of("....XYZW", ' '), {.order = Order::xyzw});
  expect_sample("w: 0.1 x: 0.3 y: -0.5 z: 0.806\n", {.order = Order::wxyz});
  expect_error("0 1 0 0 0\n", {"--columns 1,2,3,4 --order wxyz", "--columns 2,3,4,5 --order wxyz"},
               {.order = Order::wxyz});
  expect_error("9 9 9 9 9\n", {"found no quaternion", "are in 1, 2, 3, 4, 5"},
               {.order = Order::wxyz});
}

TEST_CASE("two quaternions in a row need --columns") {
  for (const char* header :
       {"a_qw,a_qx,a_qy,a_qz,b_qw,b_qx,b_qy,b_qz", "w,x,y,z,qw,qx,qy,qz", "w,x,y,z,w,x,y,z",
        "q[0],q[1],q[2],q[3],q_d[0],q_d[1],q_d[2],q_d[3]", "w,x,y,z,w.1,x.1,y.1,z.1"}) {
    const std::string text = table_of(header, "....WXYZ");
    expect_error(text, {"more than one", "Give:\n  --columns 5,6,7,8"});
    expect_error(table_of(header, "WXYZWXYZ"), {"--columns 1,2,3,4", "--columns 5,6,7,8"});
    expect_error(text, {"more than one"}, {.order = Order::wxyz});
    expect_sample(text, {.columns = {"5", "6", "7", "8"}});
    CHECK_FALSE(contains(read_log(table_of(header, "WXYZWXYZ")).error, "--columns 5,2,3,4"));
  }
  for (const char* header : {"x,y,z,w,x,y,z", "x,y,z,w,x.1,y.1,z.1", "x,y,z,w,qx,qy,qz",
                             "Device,IMU,,,,,\nx,y,z,w,x,y,z"}) {
    expect_error(table_of(header, "XYZWXYZ"), {"--columns 4,1,2,3", "--columns 4,5,6,7"});
    const std::string error = read_log(table_of(header, "...WXYZ")).error;
    CHECK(contains(error, "--columns 4,5,6,7"));
    CHECK_FALSE(contains(error, "--columns 4,1,2,3"));
  }
}

TEST_CASE("each of many quaternions is named, or the list says that it is cut") {
  std::string header;
  std::string pattern;
  for (char body = 'a'; body <= 'n'; ++body, pattern += "WXYZ") {
    for (const char* part : {"1,", "2,", "3,", "4,"}) header += body + std::string("_q") + part;
  }
  expect_error(table_of(header, pattern),
               {"for a_q1 to a_q4", "for l_q1 to l_q4", "The list is cut"});
}

TEST_CASE("three named components are not made four with a neighbour") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"rate,q[0],q[1],q[2]\n0.001,0.6,0.8,0\n", "q[3] is missing"},
      {"qw,qx,qz,bias\n0.6,0.8,0,0.001\n", "y is missing"},
      {"valid,x,y,z\n1,0.01,0,0\n", "--derive-w   if the sensor omits w"},
      {"qi: 0.6 qj: 0 qk: 0.8 rate: 0.001\n", "w is missing"},
      {"qx,qy,qz\n0.6,0,0\n", "w is missing"},
      {"time,a,b,c\n0.001,0.6,0.8,0\n", "A column may be missing"},
      {"t=0.001,0.6,0.8,0\n", "if the sensor omits w"},
      {"0.001,0.6,,0.8,0\n", "A column may be missing"},
      {"0.001,0.6,ok,0.8,0\n", "A column may be missing"},
      {"0.001,(0.6,0.8,0)\n", "if the sensor omits w"},
      {"0.001\t0.6,0.8,0\n", "if the sensor omits w"},
      {"w,x,gyro_y,z\n0.6,0,0.8,0\n", "y is missing"},
      {"w,x,y,accZ\n0.6,0.8,0,0.001\n", "z is missing"},
      {"wind_y,w,x,z\n0.001,0.6,0.8,0\n", "y is missing"}};
  for (const auto& [text, message] : cases) {
    expect_error(text, {message});
    expect_error(text, {message}, {.order = Order::wxyz});
    CHECK_FALSE(contains(read_log(text).error, "--columns 1"));
  }
}

TEST_CASE("a fourth column of another name is taken if its name or its numbers show what it is") {
  for (const char* header : {"Scalar,Vector X,Vector Y,Vector Z", "e0,ex,ey,ez", "s,x,y,z"}) {
    expect_sample(table_of(header, "WXYZ"), {.order = Order::wxyz});
    expect_error(table_of(header, "WXYZ"), {"--order contradicts"}, {.order = Order::xyzw});
  }
  CHECK(read_log("x,y,z,other\n0.6,0,0,0.8\n", {.order = Order::xyzw}).rows ==
        Values{{0.8, 0.6, 0, 0}});
}

TEST_CASE("names that are far from norm 1 stop the run if another group is at norm 1") {
  const std::string rows = "0.9,0.7,0.2,0.1,0.3,-0.5,0.806\n0.8,0.7,0.1,0.1,0.3,-0.5,0.806\n";
  const std::string text = "X,Y,Z,W,P,Q,R\n" + rows;
  expect_error(text, {"far from 1", "Give:\n  --columns 4,5,6,7"});
  expect_error(text, {"far from 1"}, {.order = Order::xyzw, .skip_bad = true});
  CHECK_FALSE(contains(read_log(text).error, "--columns 7,4,5,6"));
  expect_sample(text, {.columns = {"4", "5", "6", "7"}}, 2);
  CHECK(read_log(text, {.columns = {"W", "X", "Y", "Z"}}).rows.size() == 2);
}

TEST_CASE("a log that is only not normalised runs, whatever else has a norm of 1") {
  for (const char* text : {"w,x,y,z,a,b,c,d\n0.5,0.5,0,0,0,0,1,0\n",
                           "w,x,y,z,ax,ay,az,b\n0.5,0.5,0,0,0.6,0,0.8,0.01\n",
                           "w,x,y,z,dq0,dq1,dq2,dq3\n0.5,0.5,0,0,0.999,0.01,0.01,0\n",
                           "w,x,y,z,a,b,c,d\n0.98,0,0,0,0.5,0.5,0.5,0.5\n",
                           "w,x,y,z,a,b,c,d\n0,0,0,0,0.5,0.5,0.5,0.5\n"}) {
    CHECK_MESSAGE(read_log(text).rows.size() == 1, text);
  }
}

TEST_CASE("a row of radixes or units does not replace the names above it") {
  using Names = std::vector<std::string>;
  const std::string codes =
      "N,q0[15:0],q1[15:0],q2[15:0],q3[15:0]\nRadix - SIGNED,HEX,HEX,HEX,HEX\n";
  const std::string row = "7000,4000,0,0,0\n";
  CHECK(read_log(codes + row, {.keep = {"1"}, .radix = logs::Radix::hex}).kept_names == Names{"N"});
  CHECK(read_log("N,p,q,r,s\nSIGNED,HEX,HEX,HEX,HEX\n" + row,
                 {.order = Order::wxyz, .keep = {"1"}, .radix = logs::Radix::hex})
            .kept_names == Names{"N"});
  CHECK(
      read_log("t,qw,qx,qy,qz\nsec,none,none,none,none\n7,1,0,0,0\n", {.keep = {"t"}}).kept_names ==
      Names{"t"});
}

TEST_CASE("joint angles q0 to q5 are no quaternion") {
  expect_error(table_of("q0,q1,q2,q3,q4,q5", "......"), {"do not tell"});
}

TEST_CASE("--columns takes names and numbers") {
  const std::string text = table_of("Time (s),A,b,c,d", ".XYZW");
  expect_sample(text, {.columns = {"d", "a", "3", "c"}});
  expect_sample(text, {.columns = {"A", "b", "c", "d"}, .order = Order::xyzw});
  expect_sample("# t a b c d\n" + row_of(".WXYZ", ' '), {.columns = {"a", "b", "c", "d"}});
  expect_sample("left,,,,right,,,\n" + table_of("w,x,y,z,w,x,y,z", "....WXYZ"),
                {.columns = {"right w", "right x", "right y", "right z"}});
  expect_error(text, {"four columns", "given 3"}, {.columns = {"2", "3", "4"}});
  expect_error(text, {"column 0", "from 1 to 5"}, {.columns = {"0", "1", "2", "3"}});
  expect_error(text, {"column 6", "from 1 to 5"}, {.columns = {"3", "4", "5", "6"}});
  expect_error(text, {"twice"}, {.columns = {"2", "A", "4", "5"}});
  expect_error(text, {"'qq'", "has: Time (s), A, b, c, d"}, {.columns = {"qq", "b", "c", "d"}});
  expect_error(row_of("WXYZ"), {"no header"}, {.columns = {"w", "x", "y", "z"}});
  expect_error(table_of("a,a,b,c,d", ".WXYZ"), {"both column 1 and column 2"},
               {.columns = {"a", "b", "c", "d"}});
}

TEST_CASE("options that go against the names do not pass silently") {
  expect_error(table_of("w,x,y,z", "WXYZ"), {"--order contradicts"}, {.order = Order::xyzw});
  expect_sample(table_of("x,y,z,w", "XYZW"), {.order = Order::xyzw});
  expect_sample(table_of("q0,q1,q2,q3", "XYZW"), {.order = Order::xyzw});
  CHECK(contains(expect_sample(table_of("x,y,z,w", "WXYZ"), {.columns = {"1", "2", "3", "4"}}),
                 "warning: --columns overrules"));
}

TEST_CASE("--keep copies text as it is") {
  const Outcome outcome =
      read_log("Time (s);w;x;y;z;note;\n1403636579758555392,5;1;0;0;0;\"a \"\"b\"\";\nc\";7\n",
               {.keep = {"note", "time", "7"}});
  CHECK(outcome.kept_names == std::vector<std::string>{"note", "Time (s)", "column7"});
  REQUIRE(outcome.kept.size() == 1);
  CHECK(outcome.kept[0] == std::vector<std::string>{"a \"b\";\nc", "1403636579758555392,5", "7"});
  expect_error("time,w,x,y,z\n0,1,0,0,0\n", {"Did you mean 'time'"}, {.keep = {"timee"}});
}

TEST_CASE("a list of columns may quote its names") {
  CHECK(logs::split_list("a, 2,\"b, c\"") == std::vector<std::string>{"a", "2", "b, c"});
  CHECK_THROWS_AS(logs::split_list("a,,b"), Error);
}

}  // namespace
}  // namespace quatrot::test
