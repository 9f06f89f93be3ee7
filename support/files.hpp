// Reading files within a size limit, scratch folders and the cache folder.
#pragma once

#include <sys/stat.h>

#include <cerrno>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace quatrot {

inline constexpr std::size_t max_file_bytes = std::size_t{256} << 20;

/// A `Descriptor` owns a POSIX file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  /// Returns false if the system reports a write that failed late.
  bool close();

 private:
  int number_;
};

inline std::string system_reason(int code = errno) { return std::generic_category().message(code); }

/// Throws `Error` if the file cannot be read or has more than `most` bytes.
std::string read_file(const std::filesystem::path& path, std::size_t most = max_file_bytes);

/// Reads like `read_file`, but unpacks gzip. `most` applies to the unpacked bytes.
std::string read_unpacked(const std::filesystem::path& path, std::size_t most = max_file_bytes);

/// Reads like `read_file`, but takes "-" for standard input.
std::string read_input(const std::filesystem::path& path, std::size_t most = max_file_bytes);

/// Returns $TMPDIR, or else /tmp. Throws `Error` if the named folder cannot be written to.
std::filesystem::path temporary_folder();

/// This fresh folder is removed with its contents, on Ctrl-C too.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::filesystem::path& parent = temporary_folder());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Makes and returns $QUATROT_CACHE, or else $XDG_CACHE_HOME/quatrot, or else ~/.cache/quatrot.
std::filesystem::path cache_folder();

/// Returns a digest in hex, for naming things by their content.
std::string content_hash(std::string_view content);

/// Tells whether two paths lead to one regular file, by whatever names or links. "-" stands for
/// standard input as the `input`, and for standard output as the `output`.
bool is_same_file(const std::filesystem::path& input, const std::filesystem::path& output);

/// Returns the status of a regular file, or nothing. "-" stands for `standard_stream`.
std::optional<struct stat> regular_file(const std::filesystem::path& path, int standard_stream);

}  // namespace quatrot
