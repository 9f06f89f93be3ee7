#include <algorithm>
#include <atomic>
#include <latch>

#include "quatrot/error.hpp"
#include "support/parallel.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {

TEST_CASE("parallel work takes each index once, on as many threads as asked for") {
  constexpr std::size_t threads = 3;
  std::vector<std::atomic<int>> calls(100);
  std::latch together(threads);
  in_parallel(calls.size(), threads, [&](std::size_t index) {
    if (index < threads) together.arrive_and_wait();
    ++calls[index];
  });
  CHECK(std::ranges::all_of(calls, [](const auto& count) { return count == 1; }));
}

TEST_CASE("a failure ends parallel work, and reaches the caller") {
  std::size_t last = 0;
  const auto work = [&](std::size_t index) {
    last = index;
    if (index == 2) throw Error("planted");
  };
  CHECK_THROWS_WITH(in_parallel(100, 1, work), "planted");
  CHECK(last == 2);
}

}  // namespace quatrot::test
