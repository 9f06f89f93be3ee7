#include <algorithm>
#include <random>

#include "support/files.hpp"
#include "support/gzip.hpp"
#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

/// With a source and a reader that both take `step` bytes at a time.
std::string unpacked(std::string_view bytes, std::size_t step) {
  const ByteStream stream = unpack_if_gzipped(
      [&](std::span<char> buffer) {
        const std::size_t count = bytes.copy(buffer.data(), std::min(step, buffer.size()));
        bytes.remove_prefix(count);
        return count;
      },
      "log.gz");
  std::string text;
  std::string block(step, '\0');
  while (const std::size_t count = stream(block)) text.append(block, 0, count);
  return text;
}

std::string random_digits(std::size_t count) {
  std::mt19937 random(1);
  std::string digits(count, '\0');
  for (char& digit : digits) digit = static_cast<char>('0' + random() % 10);
  return digits;
}

}  // namespace

TEST_CASE("gzip is unpacked and other bytes pass, in pieces of any size") {
  const std::string text = random_digits(200'000) + std::string(100'000, 'x');
  const std::string packed = gzipped(text) + gzipped("") + gzipped("end");
  for (const std::size_t step : {1, 1000, 1 << 20}) {
    CHECK((unpacked(packed, step) == text + "end"));
    CHECK((unpacked(text, step) == text));
    for (const std::string brief : {"", "\x1f", "\x1f."}) CHECK(unpacked(brief, step) == brief);
  }
}

TEST_CASE("gzip that is cut short or damaged is an error") {
  const std::string packed = gzipped(random_digits(100));
  const auto fault = [](const std::string& bytes) { return error_of([&] { unpacked(bytes, 9); }); };
  for (std::size_t size = 2; size < packed.size(); ++size) {
    CHECK(mentions(fault(packed.substr(0, size)), {"log.gz", "cut short"}));
  }
  std::string wrong_sum = packed;
  wrong_sum[packed.size() - 8] ^= 1;
  CHECK(contains(fault(wrong_sum), "log.gz: its gzip data is damaged"));
  CHECK(contains(fault(packed + "more"), "damaged"));
}

TEST_CASE_FIXTURE(Workspace, "a file's limit holds for its unpacked bytes") {
  const std::string text(5000, 'x');
  write_file(folder / "packed", gzipped(text));
  CHECK(read_unpacked(folder / "packed", 5000) == text);
  CHECK(contains(error_of([&] { read_unpacked(folder / "packed", 4999); }), "limit of 4999 bytes"));
}

}  // namespace quatrot::test
