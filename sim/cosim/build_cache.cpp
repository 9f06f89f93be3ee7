#include "sim/cosim/build_cache.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <system_error>
#include <vector>

#include "quatrot/error.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::cosim {
namespace {

namespace fs = std::filesystem;

// The lock only saves doubled work, since the rename is what keeps files whole. So a file system
// without locks still works, and the lock file may go while others wait on it.
class BuildLock {
 public:
  explicit BuildLock(fs::path path)
      : path_(std::move(path)), file_(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    if (!file_.is_open()) {
      throw Error("cannot write to the cache folder " + path_.parent_path().string() + ": " +
                  system_reason() + "; set QUATROT_CACHE to another");
    }
    while (::flock(file_.number(), LOCK_EX) != 0 && errno == EINTR) {
    }
  }
  BuildLock(const BuildLock&) = delete;
  BuildLock& operator=(const BuildLock&) = delete;
  ~BuildLock() { ::unlink(path_.c_str()); }

 private:
  fs::path path_;
  Descriptor file_;
};

// This only has to show damage. A precompiled header is 60 MB, and SHA-1 would take as long on it
// as the compiler takes for a small unit.
std::string checksum_of(const fs::path& file) {
  const std::string bytes = read_file(file);
  return std::to_string(bytes.size()) + " " +
         std::to_string(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

fs::path digest_file(const fs::path& file) { return file.string() + ".digest"; }

/// Whether the file is there as it was built. If so, it is marked as just used.
bool use_if_whole(const fs::path& file) {
  std::error_code ignored;
  for (const fs::path& part : {file, digest_file(file)}) {
    fs::last_write_time(part, fs::file_time_type::clock::now(), ignored);
  }
  try {
    return read_file(digest_file(file)) == checksum_of(file);
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

fs::path cached_file(const fs::path& folder, const std::string& name, const FileMaker& build) {
  fs::path file = folder / name;
  if (use_if_whole(file)) return file;

  std::error_code fault;
  fs::create_directories(folder, fault);  // The lock reports a failure.
  const BuildLock lock(folder / (name + ".lock"));
  if (use_if_whole(file)) return file;

  const ScratchFolder scratch(folder);
  const fs::path built = build(scratch.path());
  write_file(digest_file(file), checksum_of(built));
  fs::rename(built, file, fault);
  if (fault) throw Error("cannot write " + file.string() + ": " + fault.message());
  return file;
}

void prune_cache(const fs::path& folder, std::uintmax_t most_bytes) {
  std::error_code ignored;  // Another run may be pruning too.
  std::vector<std::pair<fs::file_time_type, fs::path>> entries;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    entries.emplace_back(entry.last_write_time(ignored), entry.path());
  }
  std::sort(entries.rbegin(), entries.rend());

  const auto now = fs::file_time_type::clock::now();
  std::uintmax_t bytes = 0;
  for (const auto& [used, path] : entries) {
    std::error_code not_a_file;
    const std::uintmax_t size = fs::file_size(path, not_a_file);
    if (not_a_file || size == 0) {
      if (used < now - std::chrono::hours(24)) fs::remove_all(path, ignored);
    } else if ((bytes += size) > most_bytes && used < now - std::chrono::hours(1)) {
      fs::remove(path, ignored);
    }
  }
}

}  // namespace quatrot::cosim
