// A signal reads and writes the bits of one port of a Verilated model.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "quatrot/code.hpp"

namespace quatrot::cosim {

static_assert(std::endian::native == std::endian::little, "ports are read as bytes, lowest first");

/// A port of a Verilated model, or one lane of it. An absent signal reads 0 and ignores writes.
class Signal {
 public:
  Signal() = default;
  Signal(void* data, int width)
      : data_(static_cast<std::byte*>(data)),
        width_(width),
        bytes_(static_cast<std::size_t>(width + 7) / 8),
        mask_(width >= 64 ? UINT64_MAX : (std::uint64_t{1} << width) - 1) {}

  [[nodiscard]] int width() const { return width_; }
  /// Returns the bits that `set` keeps.
  [[nodiscard]] std::uint64_t mask() const { return mask_; }

  /// `offset` must be a whole number of bytes.
  [[nodiscard]] Signal part(int offset, int width) const { return {data_ + offset / 8, width}; }

  /// `set` and `get` take a signal of at most 64 bits.
  void set(std::uint64_t value) const {
    value &= mask_;
    copy(data_, &value);
  }

  [[nodiscard]] std::uint64_t get() const {
    std::uint64_t value = 0;
    copy(&value, data_);
    return value & mask_;
  }

  /// These two are quicker for a signal of one bit.
  [[nodiscard]] bool high() const { return data_ != nullptr && *data_ != std::byte{0}; }
  void set_bit(bool value) const {
    if (data_ != nullptr) *data_ = static_cast<std::byte>(value);
  }

  /// Reads the signal as a signed number.
  [[nodiscard]] Code code() const {
    if (width_ <= 64) return sign_extended(get(), width_);
    Code code;
    copy(code.limbs.data(), data_);
    const auto top = static_cast<std::size_t>(width_ - 1) / 64;
    const Code high(sign_extended(code.limbs[top], (width_ - 1) % 64 + 1));
    for (std::size_t i = top; i < code.limbs.size(); ++i) code.limbs[i] = high.limbs[i - top];
    return code;
  }

  /// Whether signals of one width hold the first of these codes, which must fit that width.
  friend bool hold(const std::vector<Signal>& signals, std::span<const Code> codes) {
    const auto narrow = [&]<class T>(T differences) {
      for (std::size_t i = 0; i < signals.size(); ++i)
        differences |= signals[i].template load<T>() ^ codes[i].limbs[0];
      return (differences & signals[0].mask_) == 0;
    };
    switch (signals[0].bytes_) {
      case 1: return narrow(std::uint8_t{});
      case 2: return narrow(std::uint16_t{});
      case 4: return narrow(std::uint32_t{});
      default: return std::ranges::equal(signals, codes.first(signals.size()), {}, &Signal::code);
    }
  }

 private:
  static std::int64_t sign_extended(std::uint64_t bits, int width) {
    return static_cast<std::int64_t>(bits << (64 - width)) >> (64 - width);
  }

  template <class T>
  [[nodiscard]] T load() const {
    T value;
    std::memcpy(&value, data_, sizeof value);
    return value;
  }

  // A copy of constant size is one instruction, and this runs for every port on every cycle.
  void copy(void* to, const void* from) const {
    switch (bytes_) {
      case 0: break;
      case 1: std::memcpy(to, from, 1); break;
      case 2: std::memcpy(to, from, 2); break;
      case 4: std::memcpy(to, from, 4); break;
      default: std::memcpy(to, from, bytes_);
    }
  }

  std::byte* data_ = nullptr;
  int width_ = 0;
  std::size_t bytes_ = 0;
  std::uint64_t mask_ = 0;
};

}  // namespace quatrot::cosim
