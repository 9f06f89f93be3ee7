// Bad rows and bad files.
#include "sim/logs/records.hpp"
#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

const std::string header_row = "t,w,x,y,z\n";
const std::string good_row = "1,0.1,0.3,-0.5,0.806\n";

TEST_CASE("a bad row stops with its line and column, or is counted, wherever it is" *
          doctest::test_suite("check")) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1,1,nan,0,0", "column 3 (x): 'nan' is not a finite number"},
      {"1,1,0,1e200,0", "column 4 (y): '1e200' is far outside the range of Q2.14"},
      {"1,1,0,0,abc", "column 5 (z): 'abc' is not a number"},
      {"1,1,,0,0", "column 3 (x): the field is empty"},
      {"12:00,,,,", "column 2 (w): the field is empty"},
      {"a,b,c,d,e", "column 2 (w): 'b' is not a number"},
      {"#N/A,#N/A,#N/A,#N/A,#N/A", "column 2 (w): '#N/A' is not a number"},
      {"#DIV/0!,,0,0,0", "column 2 (w): the field is empty"},
      {"1,8192,8192,-8192,8192", "column 2 (w): '8192' is far outside the range of Q2.14"},
      {"1,0x2000,0,0,0", "column 2 (w): '0x2000' is hex"},
      {"1,1,0,0", "column 5 (z): '1,1,0,0' has 4 fields, but the header on line 1 has 5"},
      {"1,0,5,0,5,0,5,0,5",
       "column 6: '1,0,5,0,5,0,5,0,5' has 9 fields, but the header on line 1 "
       "has 5. Decimal commas"},
      {"1,\"1,0,0,0", "column 2 (w): a quote is not closed"},
      {"1,\x1B[2J,0,0,0", "column 2 (w): '\\x1b[2J' is not a number"},
  };
  for (const auto& [row, message] : cases) {
    const std::string bad = row + "\n";
    expect_error(header_row + bad, {"log, line 2, " + message});
    expect_error(header_row + bad + good_row, {"log, line 2, " + message});
    expect_error(header_row + good_row + "\n" + bad + good_row, {"log, line 4, " + message});
    const Outcome outcome =
        read_log(header_row + bad + good_row + bad + good_row + bad, {.skip_bad = true});
    CHECK(outcome.lines == std::vector<std::uint64_t>{3, 5});
    CHECK(outcome.skipped == 3);
    CHECK(contains(outcome.notes, "skipped log, line 6, " + message));
  }
}

TEST_CASE("a damaged first row is not taken for a title or a header") {
  for (const char* first : {"0.3,-0.5,0.806\n", "1,oops,what,no,0\n", "1,1,0,,\n"}) {
    expect_error(first + good_row + good_row, {"line 1"}, {.columns = {"2", "3", "4", "5"}});
  }
  expect_error(good_row + header_row + good_row, {"line 1: this is above the header on line 2"});
}

TEST_CASE("a row of totals is no quaternion") {
  expect_error(header_row + good_row + "Total,0.1,0.3,-0.5,0.806\n",
               {"line 3: this is a row of totals"});
}

TEST_CASE("text around the table is counted, but stops it among the rows") {
  const std::string row = "10.0 0.1 0.3 -0.5 0.806\n";
  const std::string text =
      "Begin attitude\nEpoch 9 May 2030 08:00\n" + row + row + "End attitude\n2 rows";
  const std::string notes = expect_sample(text, {.order = Order::wxyz}, 2);
  CHECK(contains(notes, "lines of text above the table: 2 (first on line 1)"));
  CHECK(contains(notes, "lines of text below the table: 2 (first on line 5)"));
  expect_error(text + "\n" + row, {"line 5"}, {.order = Order::wxyz});
  CHECK(read_log(text + "\n" + row, {.order = Order::wxyz, .skip_bad = true}).skipped == 2);
  CHECK(contains(expect_sample(header_row + "Warming up\n" + good_row + "Stopped,,,,\n"),
                 "lines of text above the table: 1 (line 2)"));
  for (const char* last : {"1,oops", "1,0.1", "1,0.1,0.3,-0.5,0.8x", "a,b,c,d,e", "-", "12:00"}) {
    expect_error(header_row + good_row + last + "\n", {"line 3"});
  }
  const std::string tagged = "09:00:00.000 -> Quat: 0.1 0.3 -0.5 0.806\n";
  expect_sample(tagged + "09:00:01.000 -> Done\n", {.order = Order::wxyz});
  for (std::size_t length = 1; length < tagged.size() - 6; ++length) {
    expect_error(tagged + tagged.substr(0, length), {"line 2"}, {.order = Order::wxyz});
  }
}

TEST_CASE("a last line that was cut short is named") {
  expect_error(header_row + good_row + "2,0.1,0.", {"line 3", "the last line is cut short"});
  expect_error(header_row + good_row + "2,0.1,0.3,-0.5,", {"line 3", "the last line is cut short"});
  expect_error(header_row + good_row + "2,0.1,0.3,-0.5,-",
               {"line 3", "the last line is cut short"});
  expect_error("w,x,y,z,t\n1,0,0,0,1\n1,0,0,0", {"line 3", "the last line is cut short"});
  CHECK(contains(read_log(header_row + good_row + "2,0.1,0.3,-0.5,0.8").notes,
                 "'0.8', may be cut short"));
  CHECK_FALSE(
      contains(read_log(header_row + good_row + "2,0.1,0.3,-0.5,0.806").notes, "cut short"));
}

TEST_CASE("a second header with other columns stops even --skip-bad") {
  for (const char* second : {"t,x,y,z,w\n", "# t,x,y,z,w\n"}) {
    expect_error(header_row + good_row + second + good_row, {"line 3", "second header"},
                 {.skip_bad = true});
  }
}

TEST_CASE("a stray quote swallows no other row") {
  const std::string stray = "\"1,0.1,0.3,-0.5,0.806\n";
  const Outcome outcome =
      read_log(header_row + stray + good_row + stray + good_row, {.skip_bad = true});
  CHECK(outcome.lines == std::vector<std::uint64_t>{3, 5});
  CHECK(outcome.skipped == 2);
}

TEST_CASE("--raw names what is wrong with a code") {
  const logs::ReadOptions raw{.radix = logs::Radix::raw};
  expect_error(header_row + good_row, {"line 2", "Leave out --raw"}, raw);
  expect_error(header_row + "1,57344,0,0,0\n", {"does not fit in 16 signed bits"}, raw);
  expect_error(header_row + "1,2000,E000,2000,2000\n", {"\n  --radix hex"}, raw);
  expect_error(header_row + "1,\"16,000\",0,0,0\n", {"thousands separator"}, raw);
  expect_error("8192 8192 -8192 8192\n", {"line 1", "--raw --order wxyz"});
}

TEST_CASE("a file with no table is named for what it is") {
  using namespace std::string_literals;
  expect_error("", {"log: the file is empty"});
  expect_error("\uFEFF\r\n \r\n", {"empty"});
  expect_error(header_row, {"no rows under it"});
  expect_error(header_row + "1,nan,0,0,0\n", {"every row is bad"}, {.skip_bad = true});
  expect_error("roll,pitch,yaw\n1,2,3\n", {"cannot be x, y and z, and may be angles"});
  expect_error("[{\"w\": 1, \"x\": 0, \"y\": 0, \"z\": 0}]\n", {"JSON"});
  expect_error("PK\x03\x04...", {"save the sheet as CSV"});
  expect_error("BZh91AY...", {"bzcat"});
  expect_error("{\n  \"w\": 1,\n  \"x\": 0\n}\n", {"JSON", "jq"});
  expect_error("[[1, 0, 0, 0], [0, 1, 0, 0]]\n", {"JSON"});
  expect_error(
      "rotation:\n  w: 1\n  x: 0\n  y: 0\n  z: 0\nspread: [0.0, 0.0, 0.0, 0.0, 0.0, 0.0]\n---\n",
      {"YAML", "ros2 topic echo --csv"});
  expect_error("1,0:0:0:0\n0:1,0:0:0\n", {"':' between them"});
  expect_error("# 1 0 0 0\n# 0 1 0 0\n", {"every line is a comment"});
  expect_error("0.5/0.5/0.5/0.5\n", {"'/' between them"});
  expect_error("\x01\x02\0\0\x03\x04\x05\x06"s, {"binary"});
}

TEST_CASE("a gzipped log is read as it arrives, and a damaged one is refused") {
  const std::string packed = gzipped(header_row + good_row + good_row);
  CHECK(read_log(packed, {}, 1).rows == Values(2, sample));
  expect_error(packed.substr(0, packed.size() - 9), {"gzip data is cut short"}, {.skip_bad = true});
}

TEST_CASE("a file that cannot be read is named") {
  CHECK_THROWS_WITH_AS(logs::open_source("no such.csv"),
                       "cannot read no such.csv: No such file or directory", Error);
  CHECK_THROWS_WITH_AS(logs::Reader(logs::open_source("."), {}), "cannot read .: Is a directory",
                       Error);
}

TEST_CASE("the size limits hold") {
  std::size_t given = 0;
  const auto endless = [&](std::span<char> buffer) {
    std::ranges::fill(buffer, '1');
    given += buffer.size();
    return buffer.size();
  };
  CHECK(mentions(error_of([&] { logs::Reader({"log", endless}, {}); }), {"log, line 1", "16 MB"}));
  CHECK(given < logs::max_line_bytes + (1 << 20));
  expect_error(header_row + good_row + "1" + std::string(20000, ',') + "\n",
               {"more than 16384 fields"});
  expect_error(std::string(1 << 20, 't') + header_row + good_row, {"limit of 1 MB for a header"});
  std::string lines;
  for (int line = 0; line < 101; ++line) lines += "text\n";
  for (const std::string& top : {header_row, header_row + good_row, std::string()}) {
    expect_error(top + '"' + lines + '"' + (top.empty() ? ",a,b,c,d\n" : ",1,0,0,0\n") + good_row,
                 {"limit of 100 line breaks"});
  }
  for (int line = 0; line < 900; ++line) lines += "text\n";
  expect_error(lines + header_row + good_row, {"the first 1000 lines"});
}

}  // namespace
}  // namespace quatrot::test
