#include "quatrot/timing.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

// Waveforms have a character for each cycle: 0 and 1 for a bit, a letter or '.' for a sample.
std::optional<char> sample_of(char letter) {
  return letter == '.' ? std::nullopt : std::optional(letter);
}

std::string pipeline_output(Reset style, std::string_view reset, std::string_view ce,
                            std::string_view input) {
  Pipeline<char> pipeline(resolve({.stages = 2, .reset = style}));
  std::string output;
  for (std::size_t cycle = 0; cycle < input.size(); ++cycle) {
    pipeline.set_reset(reset.at(cycle) == '1');
    output += pipeline.output().value_or('.');
    pipeline.clock(ce.at(cycle) == '1', sample_of(input[cycle]));
  }
  return output;
}

/// Returns the waveforms of s_axis_tready and of the output, with a space between.
std::string stream_outputs(Reset style, std::string_view reset, std::string_view m_ready,
                           std::string_view offered) {
  Stream<char> stream(resolve({.stages = 2, .reset = style, .interface = Interface::axis}));
  std::string ready;
  std::string output;
  for (std::size_t cycle = 0; cycle < offered.size(); ++cycle) {
    stream.set_reset(reset.at(cycle) == '1');
    ready += stream.ready() ? '1' : '0';
    output += stream.output().value_or('.');
    stream.clock(m_ready.at(cycle) == '1', sample_of(offered[cycle]));
  }
  return ready + " " + output;
}

TEST_CASE("a result comes `stages` enabled clocks after its input") {
  CHECK(pipeline_output(Reset::sync, "000000", "111111", "ab.c..") == "..ab.c");
  CHECK(pipeline_output(Reset::sync, "00000000", "10100111", "axbxxc..") == "...aaabc");
}

TEST_CASE("a reset empties the pipeline whatever ce is") {
  CHECK(pipeline_output(Reset::sync, "0001000", "1110111", "abcde..") == "..ab..e");
  CHECK(pipeline_output(Reset::async_low, "0001000", "1110111", "abcde..") == "..a...e");
}

TEST_CASE("the skid buffer holds the one sample that a stall leaves over") {
  CHECK(stream_outputs(Reset::sync, "1000000", "1111111", ".aabc..") == "0011111 ....abc");
  CHECK(stream_outputs(Reset::sync, "0000000000", "0000011111", ".abcddd...") ==
        "0111001111 ...aaabcd.");
}

TEST_CASE("a reset empties the skid buffer and lowers s_axis_tready") {
  CHECK(stream_outputs(Reset::sync, "000010000", "000001111", ".abc.....") ==
        "011100111 ...aa....");
  CHECK(stream_outputs(Reset::async_low, "000100", "000000", ".ab...") == "011001 ......");
}

TEST_CASE("the model of any stream gives its results in order, at its rates and its latency") {
  for (const char* options :
       {"--clocks-per-result 1", "--clocks-per-result 5", "--clocks-per-result 20",
        "--clocks-per-result 200", "--clocks-per-result 3 --clocks-per-q 100"}) {
    CAPTURE(options);
    const Spec spec = test::spec_of(std::string("--op rotate ") + options);
    AnyStream<int> stream(spec);
    int sent = 0;
    std::vector<int> times;
    for (int clock = 0; times.size() < 10; ++clock) {
      const auto outputs = stream.cycle({true, true, {sent / 5}}, sent);
      sent += int{outputs.s_axis_tready};
      if (!outputs.result) continue;
      CHECK(*outputs.result == std::ssize(times));
      times.push_back(clock);
    }
    CHECK(times[0] >= spec.stages);
    CHECK(times[4] - times[3] == spec.clocks_per_result());
    CHECK(times[5] - times[4] == spec.clocks_per_q());
  }
  CHECK(test::contains(
      test::error_of([] { handshakes_of(test::spec_of("--op rotate --squarers 1")); }),
      "its header gives"));
  CHECK(test::contains(test::error_of([] { handshakes_of(resolve()); }), "--interface axis"));
}

TEST_CASE("the models of a pipeline refuse other units") {
  CHECK_THROWS_AS(Pipeline<char>(resolve({.stages = 0})), Error);
  CHECK_THROWS_AS(Stream<char>(resolve({.squarers = 1})), Error);
  CHECK_THROWS_AS(Stream<char>(resolve({.serial = true})), Error);
}

}  // namespace
}  // namespace quatrot::test
