#pragma once

#include <atomic>
#include <cstdint>
#include <future>
#include <string>
#include <thread>

namespace quatrot {

/// One line on standard error with the share done and the time left, while it is a terminal.
/// With a total of 0 it shows the time spent. Safe from any thread; the line goes when it does.
/// While one is shown, others stay silent.
class Progress {
 public:
  Progress(std::string label, std::uint64_t total);
  ~Progress();

  void advance(std::uint64_t steps = 1) { done_.fetch_add(steps, std::memory_order_relaxed); }

 private:
  std::atomic<std::uint64_t> done_ = 0;
  std::promise<void> ended_;
  std::thread painter_;
};

/// What a `Progress` shows after `seconds`.
std::string progress_line(const std::string& label, std::uint64_t done, std::uint64_t total,
                          double seconds);

}  // namespace quatrot
