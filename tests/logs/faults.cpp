// Bad rows and bad files.
#include "sim/logs/records.hpp"
#include "tests/logs/expect.hpp"

namespace quatrot::test {
namespace {

const std::string header_row = "t,w,x,y,z\n";
const std::string good_row = "1,0.1,0.3,-0.5,0.806\n";

TEST_CASE("a bad row stops with its line and column, or is counted, wherever it is") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1,1,nan,0,0", "column 3 (x): 'nan' is not a finite number"},
      {"1,1,0,1e200,0", "column 4 (y): '1e200' is far outside the range of Q2.14"},
      {"1,1,0,0,abc", "column 5 (z): 'abc' is not a number"},
      {"1,1,,0,0", "column 3 (x): the field is empty"},
      {"12:00,,,,", "column 2 (w): the field is empty"},
      {"a,b,c,d,e", "column 2 (w): 'b' is not a number"},
      {"#N/A,#N/A,#N/A,#N/A,#N/A", "column 2 (w): '#N/A' is not a number"},
      {"#DIV/0!,,0,0,0", "column 2 (w): the field is empty"},
      {"1,8192,8192,-8192,8192",
       "column 2 (w): '8192' is far outside the range of Q2.14: for "
       "integer codes, give --raw"},
      {"1,0x2000,0,0,0", "column 2 (w): '0x2000' is hex: for integer codes, give --raw"},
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

TEST_CASE("a missing column is pointed out") {
  expect_error("t,x,y,z\n0.02,0.3,-0.5,0.806\n0.04,0.1,0,0\n",
               {"(t, x, y, z)", "is a column missing"});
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
  const logs::ReadOptions raw{.raw = true};
  expect_error(header_row + good_row, {"line 2", "leave out --raw"}, raw);
  expect_error(header_row + "1,57344,0,0,0\n", {"does not fit in 16 signed bits"}, raw);
  expect_error(header_row + "1,2000,E000,0,0\n", {"hex needs 0x"}, raw);
  expect_error(header_row + "1,\"16,000\",0,0,0\n", {"thousands separator"}, raw);
  expect_error("8192 8192 -8192 8192\n", {"--order wxyz", "line 1", "add --raw"});
}

TEST_CASE("a file with no table is named for what it is") {
  using namespace std::string_literals;
  expect_error("", {"log: the file is empty"});
  expect_error("\uFEFF\r\n \r\n", {"empty"});
  expect_error(header_row, {"no rows under it"});
  expect_error(header_row + "1,nan,0,0,0\n", {"every row is bad"}, {.skip_bad = true});
  expect_error("roll,pitch,yaw\n1,2,3\n", {"no row of four numbers"});
  expect_error("[{\"w\": 1, \"x\": 0, \"y\": 0, \"z\": 0}]\n", {"JSON"});
  expect_error("PK\x03\x04...", {"save the sheet as CSV"});
  expect_error("\x1F\x8B...", {"zcat"});
  expect_error("\x01\x02\0\0\x03\x04\x05\x06"s, {"binary"});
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
  CHECK_THROWS_WITH_AS(logs::Reader({"log", endless}, {}),
                       "log, line 1: the line is longer than the limit of 16 MB", Error);
  CHECK(given < logs::max_line_bytes + (1 << 20));
  expect_error(header_row + good_row + "1" + std::string(20000, ',') + "\n",
               {"more than 16384 fields"});
}

}  // namespace
}  // namespace quatrot::test
