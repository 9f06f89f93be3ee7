// Decodes a file's bytes to UTF-8.
#pragma once

#include <iconv.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include "sim/logs/source.hpp"

namespace quatrot::logs {

class Transcoder {
 public:
  /// Throws `Error` for an encoding that iconv does not know.
  explicit Transcoder(const std::string& encoding);

  /// Moves `bytes` to `text`, and leaves a partial character behind unless this is the `last` call.
  /// What cannot be decoded becomes U+FFFD, and the result is then false.
  bool convert(std::string_view& bytes, std::string& text, bool last);

 private:
  std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> handle_;
  std::size_t unit_;
};

class Decoder {
 public:
  /// A byte-order mark overrules `encoding`. Throws `Error` for a binary file of a known kind.
  Decoder(Source source, const std::string& encoding);

  /// Appends some more of the file to `text`. Returns false at the end.
  bool append(std::string& text);

  /// A file that declares nothing passes as it is, so each line goes through here: one that is
  /// not UTF-8 is read as Windows-1252, and the result is then true.
  bool repair(std::string& line);

 private:
  bool read_more();

  Source source_;
  std::string bytes_;
  std::optional<Transcoder> declared_;
  std::optional<Transcoder> utf8_;
  std::optional<Transcoder> legacy_;
};

bool is_ascii(std::string_view text);

}  // namespace quatrot::logs
