// Logs and cell libraries may be gzipped.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

namespace quatrot {

/// A stream fills the start of a buffer that is not empty, and returns how much, or 0 at the end.
using ByteStream = std::function<std::size_t(std::span<char>)>;

/// Returns the bytes of `source`, unpacked in constant memory if they start as gzip does. Reading
/// throws an `Error` with `name` if packed data is damaged or cut short.
ByteStream unpack_if_gzipped(ByteStream source, std::string name);

}  // namespace quatrot
