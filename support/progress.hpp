// Long work shows its progress on a terminal.
#pragma once

#include <atomic>
#include <cstdint>
#include <future>
#include <string>
#include <thread>

namespace quatrot {

/// If standard error is a terminal, one line shows the share done and the time left until this is
/// destroyed. With a total of 0 it shows the time spent. Any thread may advance it. While one is
/// shown, others stay silent.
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

/// Returns what a `Progress` shows after `seconds`.
std::string progress_line(const std::string& label, std::uint64_t done, std::uint64_t total,
                          double seconds);

}  // namespace quatrot
