// Every random test draws from this generator, so that a seed means the same on any machine.
#pragma once

#include <cstdint>

namespace quatrot {

/// This is SplitMix64. The standard engines would take much of the time that a simulated cycle
/// does.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  [[gnu::always_inline]] std::uint64_t operator()() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// Returns a number from 0 to `count` - 1.
  int below(int count) {
    return static_cast<int>((((*this)() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }

 private:
  std::uint64_t state_;
};

}  // namespace quatrot
