#include <atomic>
#include <future>
#include <thread>

#include "quatrot/error.hpp"
#include "sim/cosim/build_cache.hpp"
#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

namespace fs = std::filesystem;

TEST_CASE("callers that race for a cached file build it once") {
  const ScratchFolder cache;
  std::atomic<int> builds = 0;
  const auto fetch = [&] {
    return read_file(cosim::cached_file(cache.path() / "a b", "file", [&](const fs::path& scratch) {
      ++builds;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      write_file(scratch / "out", "whole");
      return scratch / "out";
    }));
  };
  std::vector<std::future<std::string>> callers(6);
  for (auto& caller : callers) caller = std::async(std::launch::async, fetch);
  for (auto& caller : callers) CHECK(caller.get() == "whole");
  CHECK(builds == 1);
}

TEST_CASE("a failed build leaves nothing in the cache") {
  const ScratchFolder cache;
  const auto fail = [](const fs::path& scratch) -> fs::path {
    write_file(scratch / "out", "half");
    throw Error("failed");
  };
  CHECK_THROWS_AS(cosim::cached_file(cache.path(), "file", fail), Error);
  CHECK(fs::is_empty(cache.path()));
}

TEST_CASE("a cached file that was cut short or changed is built again") {
  const ScratchFolder cache;
  const auto build = [](const fs::path& scratch) {
    write_file(scratch / "out", "whole");
    return scratch / "out";
  };
  for (const char* damaged : {"", "who", "whale"}) {
    write_file(cosim::cached_file(cache.path(), "file", build), damaged);
    CHECK(read_file(cosim::cached_file(cache.path(), "file", build)) == "whole");
  }
}

TEST_CASE("pruning removes the least recently used files, and what killed builds left") {
  const ScratchFolder cache;
  const auto age = [&](const char* name, int hours) {
    fs::last_write_time(cache.path() / name,
                        fs::file_time_type::clock::now() - std::chrono::hours(hours));
  };
  for (const char* name : {"fresh", "older", "oldest"}) write_file(cache.path() / name, "12345");
  cosim::cached_file(cache.path(), "used", [](const fs::path& scratch) {
    write_file(scratch / "built", "12345");
    return scratch / "built";
  });
  for (const char* name : {"building", "killed"}) fs::create_directory(cache.path() / name);
  age("older", 2);
  age("oldest", 3);
  age("used", 4);
  age("killed", 25);
  cosim::cached_file(cache.path(), "used", nullptr);

  cosim::prune_cache(cache.path(), 15 + fs::file_size(cache.path() / "used.digest"));
  for (const char* name : {"fresh", "older", "used", "building"})
    CHECK(fs::exists(cache.path() / name));
  for (const char* name : {"oldest", "killed"}) CHECK_FALSE(fs::exists(cache.path() / name));

  cosim::prune_cache(cache.path(), 0);
  CHECK(fs::exists(cache.path() / "fresh"));
  CHECK_FALSE(fs::exists(cache.path() / "older"));
}

}  // namespace
}  // namespace quatrot::test
