#include "support/gzip.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "quatrot/error.hpp"

namespace quatrot {
namespace {

class Unpacker {
 public:
  Unpacker(ByteStream source, std::string name)
      : source_(std::move(source)), name_(std::move(name)) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) fail("zlib does not start");
  }
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  ~Unpacker() { inflateEnd(&stream_); }

  std::size_t read(std::span<char> buffer) {
    if (!is_packed_) is_packed_ = starts_as_gzip();
    return *is_packed_ ? unpack(buffer) : pass_on(buffer);
  }

 private:
  [[noreturn]] void fail(const std::string& reason) const {
    throw Error(fmt::format("cannot read {}: {}", name_, reason));
  }

  /// Adds to the waiting bytes, if any, which must stand first. Returns false at the end.
  bool take_more() {
    const std::size_t count = source_(std::span(block_).subspan(stream_.avail_in));
    stream_.next_in = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_in += count;
    return count > 0;
  }

  bool starts_as_gzip() {
    while (stream_.avail_in < 2) {
      if (!take_more()) return false;
    }
    return block_[0] == '\x1f' && block_[1] == '\x8b';
  }

  std::size_t pass_on(std::span<char> buffer) {
    if (stream_.avail_in == 0) return source_(buffer);
    const std::size_t count = std::min<std::size_t>(stream_.avail_in, buffer.size());
    std::copy_n(stream_.next_in, count, buffer.begin());
    stream_.next_in += count;
    stream_.avail_in -= count;
    return count;
  }

  std::size_t unpack(std::span<char> buffer) {
    const uInt room = std::min<std::size_t>(buffer.size(), std::numeric_limits<uInt>::max());
    stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream_.avail_out = room;
    while (stream_.avail_out == room) {
      if (stream_.avail_in == 0 && !take_more()) {
        if (status_ != Z_STREAM_END) fail("its gzip data is cut short");
        break;
      }
      if (status_ == Z_STREAM_END) inflateReset(&stream_);  // `cat a.gz b.gz` is gzip too.
      status_ = inflate(&stream_, Z_NO_FLUSH);
      if (status_ != Z_OK && status_ != Z_STREAM_END) {
        const char* const why = stream_.msg != nullptr ? stream_.msg : zError(status_);
        fail(fmt::format("its gzip data is damaged ({})", why));
      }
    }
    return room - stream_.avail_out;
  }

  ByteStream source_;
  std::string name_;
  std::array<char, 1 << 16> block_{};
  z_stream stream_{};
  int status_ = Z_OK;
  std::optional<bool> is_packed_;
};

}  // namespace

ByteStream unpack_if_gzipped(ByteStream source, std::string name) {
  const auto unpacker = std::make_shared<Unpacker>(std::move(source), std::move(name));
  return [unpacker](std::span<char> buffer) { return unpacker->read(buffer); };
}

}  // namespace quatrot
