#include "sim/logs/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include "quatrot/error.hpp"

namespace quatrot::logs {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_bytes = std::size_t{1} << 16;
constexpr std::size_t sniffed_bytes = 512;

struct MagicNumber {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array<MagicNumber, 5> byte_order_marks = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                          {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                          {"\xFF\xFE", "UTF-16LE"},
                                                          {"\xFE\xFF", "UTF-16BE"},
                                                          {"\xEF\xBB\xBF", ""}}};

constexpr std::array<MagicNumber, 14> binary_kinds = {{
    {"BZh91AY", "compressed: pipe it in with bzcat FILE | quatrot run -"},
    {"\xFD\x37zXZ", "compressed: pipe it in with xzcat FILE | quatrot run -"},
    {"\x28\xB5\x2F\xFD", "compressed: pipe it in with zstdcat FILE | quatrot run -"},
    {"PK\x03\x04", "a workbook or a zip archive: save the sheet as CSV, or unpack it"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook: save the sheet as CSV"},
    {"ULog\x01", "a PX4 ULog: convert it with ulog2csv"},
    {"#ROSBAG", "a ROS bag: export the topic with rostopic echo -b FILE -p TOPIC"},
    {"\x89MCAP", "an MCAP recording: export the topic as CSV"},
    {"SQLite format", "an SQLite database or a ROS 2 bag: export it as CSV"},
    {"\x93NUMPY", "a NumPy array: save it with numpy.savetxt"},
    {"MATLAB 5.0 MAT", "a MAT-file: save it with writematrix"},
    {"MATLAB 7.3 MAT", "a MAT-file: save it with writematrix"},
    {"\x89HDF", "an HDF5 file: export it as CSV"},
    {"PAR1\x15", "a Parquet file: export it as CSV"},
}};

// Digits and separators in UTF-16 have a zero in every other byte.
std::string unmarked_utf16(std::string_view start) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return "";
}

/// The result is empty if the bytes need no conversion.
std::string encoding_of(std::string_view start, const std::string& given) {
  for (const auto& mark : byte_order_marks) {
    if (start.starts_with(mark.start)) return std::string(mark.meaning);
  }
  return given.empty() ? unmarked_utf16(start) : given;
}

iconv_t open_iconv(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw Error(fmt::format("the encoding '{}' is not known: iconv -l lists them", encoding));
  }
  return handle;
}

std::size_t code_unit(std::string_view encoding) {
  if (encoding.starts_with("UTF-32")) return 4;
  return encoding.starts_with("UTF-16") ? 2 : 1;
}

}  // namespace

Transcoder::Transcoder(const std::string& encoding)
    : handle_(open_iconv(encoding), iconv_close), unit_(code_unit(encoding)) {}

bool Transcoder::convert(std::string_view& bytes, std::string& text, bool last) {
  bool sound = true;
  while (!bytes.empty()) {
    std::array<char, 1024> piece{};
    char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
    char* out = piece.data();
    std::size_t left = bytes.size();
    std::size_t room = piece.size();
    const int fault = iconv(handle_.get(), &in, &left, &out, &room) == SIZE_MAX ? errno : 0;
    text.append(piece.data(), out);
    bytes.remove_prefix(bytes.size() - left);
    if (fault == EINVAL && !last) break;
    if (fault == 0 || fault == E2BIG) continue;
    sound = false;
    text += "\uFFFD";
    bytes.remove_prefix(std::min(unit_, bytes.size()));
  }
  return sound;
}

Decoder::Decoder(Source source, const std::string& encoding) : source_(std::move(source)) {
  source_.read = unpack_if_gzipped(std::move(source_.read), source_.name);
  while (bytes_.size() < sniffed_bytes && read_more()) continue;
  const std::string_view start = std::string_view(bytes_).substr(0, sniffed_bytes);
  for (const auto& kind : binary_kinds) {
    if (!start.starts_with(kind.start)) continue;
    throw Error(fmt::format("{} is not text, but {}", source_.name, kind.meaning));
  }
  if (const std::string name = encoding_of(start, encoding); !name.empty()) declared_.emplace(name);
}

bool Decoder::read_more() {
  const std::size_t before = bytes_.size();
  bytes_.resize(before + chunk_bytes);
  bytes_.resize(before + source_.read(std::span(bytes_).subspan(before)));
  return bytes_.size() > before;
}

bool Decoder::append(std::string& text) {
  const bool last = !read_more();
  if (bytes_.empty()) return false;
  std::string_view rest;
  if (declared_) {
    rest = bytes_;
    declared_->convert(rest, text, last);
  } else {
    text += bytes_;
  }
  bytes_.erase(0, bytes_.size() - rest.size());
  return true;
}

bool Decoder::repair(std::string& line) {
  if (declared_ || is_ascii(line)) return false;
  if (!utf8_) utf8_.emplace("UTF-8");
  std::string text;
  std::string_view bytes = line;
  if (utf8_->convert(bytes, text, true)) return false;
  if (!legacy_) legacy_.emplace("WINDOWS-1252");
  text.clear();
  bytes = line;
  legacy_->convert(bytes, text, true);
  line = std::move(text);
  return true;
}

bool is_ascii(std::string_view text) {
  return (std::reduce(text.begin(), text.end(), 0, std::bit_or()) & 0x80) == 0;
}

}  // namespace quatrot::logs
