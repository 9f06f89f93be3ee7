// examples/icebreaker, driven by its Makefile as a user would, in a copy outside the checkout.
#include <cstdlib>

#include "support/output_file.hpp"
#include "tests/examples/copy.hpp"

namespace quatrot::test {
namespace {

struct Board : ExampleCopy {
  Board() : ExampleCopy("icebreaker") {}

  /// What the simulation says while `file` has `wrong` in place of `right`.
  [[nodiscard]] std::string complaint_about(const std::string& file, const std::string& right,
                                            const std::string& wrong,
                                            const std::string& op = "matrix") const {
    const std::string text = read_file(example / file);
    REQUIRE(contains(text, right));
    write_file(example / file, std::string(text).replace(text.find(right), right.size(), wrong));
    std::string said = complaint("simulate VECTORS=4 OP=" + op);
    write_file(example / file, text);
    return said;
  }

  /// Checks that `make` simulates the design and packs it for the UP5K, and returns the bitstream.
  [[nodiscard]] fs::path packed(const std::string& arguments) const {
    const std::string said = must_run(make(arguments)).out;
    CHECK(contains(said, "PASS: "));
    CHECK(contains(said, "(PASS at 12.00 MHz)"));
    fs::path bitstream = example / "build/icebreaker.bin";
    must_run({{"iceunpack", bitstream, "unpacked.asc"}, folder});
    CHECK(read_file(folder / "unpacked.asc").find(".device 5k") != std::string::npos);
    return bitstream;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Board, "the iCEBreaker example simulates and packs, but not if it is too slow" *
                             doctest::test_suite("slow")) {
  const fs::path bitstream = packed("");
  fs::remove(bitstream);
  CHECK(contains(complaint("bitstream MHZ=200"), "(FAIL at 200.00 MHz)"));
  CHECK_FALSE(fs::exists(bitstream));
}

TEST_CASE_FIXTURE(Board, "the iCEBreaker example simulates and packs as a serial rotator" *
                             doctest::test_suite("slow")) {
  CHECK(fs::exists(packed("OP=rotate")));
  CHECK(contains(read_file(example / "build/quatrot.v"), "--op rotate --serial"));
}

TEST_CASE_FIXTURE(Board, "the iCEBreaker example is clean under Verilator's lint" *
                             doctest::test_suite("slow")) {
  must_run(make("lint"));
  must_run(make("lint OP=rotate"));
}

TEST_CASE_FIXTURE(Board, "the iCEBreaker example's bench catches planted faults") {
  CHECK(contains(complaint_about("line_reader.v", "(WORDS-1-i)", "i"), "and should be"));
  CHECK(contains(complaint_about("line_writer.v", "15'd0, overflow", "16'd0"), "and should be"));
  CHECK(contains(complaint_about("line_writer.v", "tx_valid = r_valid", "tx_valid = 1'b0"),
                 "reply 0 does not come"));
  CHECK(contains(complaint_about("uart_rx.v", "{1'b1, !line_q}", "2'b10"), "and should be\n????"));
  CHECK(contains(complaint_about("uart_tx.v", "initial tx = 1'b1", "initial tx = 1'b0"),
                 "reply 0 has the frame"));
}

TEST_CASE_FIXTURE(Board, "the iCEBreaker example's bench catches planted faults in the rotator") {
  CHECK(contains(
      complaint_about("line_reader.v", "(WORDS-1-i)", "(i == 6 ? 1 : WORDS-1-i)", "rotate"),
      "and should be"));
  // This reader does not hold its request for the serial unit.
  CHECK(contains(
      complaint_about("line_reader.v", "if (q_ready) q_valid <= 1'b0;",
                      "if (q_ready) q_valid <= 1'b0; if (q_valid) words_q <= 0;", "rotate"),
      "and should be"));
}

TEST_CASE_FIXTURE(Board, "the iCEBreaker example takes another unit and baud rate" *
                             doctest::test_suite("slow")) {
  Launch launch = make("simulate VECTORS=4 BAUD=1500000");
  launch.arguments.emplace_back("UNIT=--target ice40 --interface axis --transpose");
  CHECK(contains(must_run(launch).out, "PASS: "));
  launch = make("simulate VECTORS=4 OP=rotate");
  launch.arguments.emplace_back("UNIT=--target ice40 --serial --register inputs");
  CHECK(contains(must_run(launch).out, "PASS: "));
  for (const std::string baud : {"3000000", "1150000"}) {
    CHECK(contains(complaint("simulate BAUD=" + baud), "BAUD_must_be"));
  }
}

TEST_CASE_FIXTURE(Board, "the iCEBreaker example finds quatrot on PATH, or where it is told") {
  fs::rename(folder / "build", folder / "bin");
  Launch on_path = make("build/quatrot.v");
  on_path.environment = {"PATH=" + (folder / "bin").string() + ":" + std::getenv("PATH")};
  Launch told = make("build/quatrot.v");
  told.arguments.push_back("QUATROT=" + (folder / "bin/quatrot").string());
  for (const Launch& launch : {on_path, told}) {
    must_run(launch);
    CHECK(fs::remove(example / "build/quatrot.v"));
  }
}

}  // namespace quatrot::test
