// An output replaces an existing file only once it is whole.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "support/files.hpp"

namespace quatrot {

/// The file is replaced only by `commit`, so a failure leaves the old one as it was. Pipes, devices
/// and "-" (standard output) are written through. A failed write throws `Error`.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  /// Hands on what has been written so far, for a reader who is waiting on a pipe.
  void flush();
  /// Ends the writing. Close several files before committing any, and all or none are replaced.
  void close();
  void commit();

  /// Returns whether both lead to one place, by whatever names.
  [[nodiscard]] bool same_file_as(const OutputFile& other) const;

 private:
  OutputFile() = default;  // Delegating to it lets the destructor tidy up after a failed opening.
  void require(bool done) const;
  void open_draft();

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;  ///< It is empty when writing through, and once committed.
  Descriptor file_;
  std::string pending_;
};

/// Writes and commits one `OutputFile`.
void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws `Error` unless `folder` then exists and can be written to.
void make_folder(const std::filesystem::path& folder);

}  // namespace quatrot
