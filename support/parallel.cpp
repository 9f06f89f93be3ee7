#include "support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <future>
#include <thread>
#include <vector>

namespace quatrot {
namespace {

thread_local const std::atomic<bool>* cancellation = nullptr;

}  // namespace

int usable_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> has_failed = false;
  std::exception_ptr first_failure;
  const auto take_work = [&] {
    cancellation = &has_failed;
    try {
      for (std::size_t index = next++; index < count && !has_failed; index = next++) work(index);
    } catch (...) {
      if (!has_failed.exchange(true)) first_failure = std::current_exception();
    }
    cancellation = nullptr;
  };
  std::vector<std::future<void>> workers(std::min<std::size_t>(count, threads));
  for (auto& worker : workers) worker = std::async(std::launch::async, take_work);
  for (auto& worker : workers) worker.get();
  if (first_failure) std::rethrow_exception(first_failure);
}

bool is_cancelled() { return cancellation != nullptr && *cancellation; }

}  // namespace quatrot
