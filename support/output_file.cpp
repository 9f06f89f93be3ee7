#include "support/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <tuple>

#include "quatrot/error.hpp"
#include "support/cleanup.hpp"
#include "support/files.hpp"

namespace quatrot {
namespace {

constexpr std::size_t output_block = std::size_t{1} << 16;

/// Returns whether a path stands for a descriptor that is open already, as /dev/fd/1 does.
bool names_a_descriptor(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::string folder = std::filesystem::canonical(path.parent_path(), ignored);
  return folder == "/dev/fd" || folder.starts_with("/proc/");
}

/// Follows symbolic links to their end, which need not exist. The system refuses loops earlier.
std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code fault;
  while (!names_a_descriptor(path)) {
    const auto next = std::filesystem::read_symlink(path, fault);
    if (fault) break;
    path = path.parent_path() / next;
  }
  return path;
}

/// Leaves the cause of a failure in errno.
bool write_whole(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd ready = {descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

}  // namespace

OutputFile::OutputFile(const std::filesystem::path& path) : OutputFile() {
  if (path.empty()) throw Error("cannot write a file with an empty name");
  name_ = path == "-" ? "to standard output" : path.string();
  if (path == "-") {
    target_ = link_target("/dev/stdout");
    file_ = Descriptor(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3));
    require(file_.is_open());
    return;
  }
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  require(exists || errno == ENOENT);
  target_ = link_target(std::filesystem::absolute(path));
  if (exists && (!S_ISREG(old.st_mode) || names_a_descriptor(target_))) {
    file_ = Descriptor(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    require(file_.is_open());
    return;
  }
  require(!exists || access(target_.c_str(), W_OK) == 0);
  open_draft();
  if (!exists) return;
  // Only root may give a file away, and some file systems have no modes.
  std::ignore = fchown(file_.number(), old.st_uid, old.st_gid);
  fchmod(file_.number(), old.st_mode & 07777);
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) {
    remove_leftover(draft_);
  } else if (file_.is_open()) {
    write_whole(file_.number(), pending_);  // A stream's reader gets all that came before a fault.
  }
}

void OutputFile::require(bool done) const {
  if (done) return;
  const std::string reason = system_reason();
  throw Error(fmt::format("cannot write {}: {}", name_, reason));
}

void OutputFile::open_draft() {
  static std::atomic<int> drafts = 0;
  change_leftovers([&](Leftovers& leftovers) {
    std::filesystem::path path;
    while (!file_.is_open()) {
      path = target_.parent_path() / fmt::format(".quatrot-{}-{}", getpid(), drafts++);
      file_ = Descriptor(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
      require(file_.is_open() || errno == EEXIST);
    }
    draft_ = path;
    leftovers.paths.insert(draft_);
  });
}

void OutputFile::write(std::string_view text) {
  pending_ += text;
  if (pending_.size() >= output_block) flush();
}

void OutputFile::flush() { require(write_whole(file_.number(), std::exchange(pending_, {}))); }

void OutputFile::close() {
  flush();
  require(file_.close());
}

void OutputFile::commit() {
  close();
  if (draft_.empty()) return;
  change_leftovers([&](Leftovers& leftovers) {
    require(rename(draft_.c_str(), target_.c_str()) == 0);
    leftovers.paths.erase(std::exchange(draft_, {}));
  });
}

bool OutputFile::same_file_as(const OutputFile& other) const {
  std::error_code ignored;
  const std::string place = weakly_canonical(target_, ignored);
  return target_ == other.target_ ||
         (!place.empty() && place == weakly_canonical(other.target_, ignored).native());
}

void write_file(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code fault;
  std::filesystem::create_directories(folder, fault);
  if (!fault && access(folder.c_str(), W_OK) != 0) fault.assign(errno, std::generic_category());
  if (!fault) return;
  throw Error(fmt::format("cannot write to the folder '{}': {}", folder.string(), fault.message()));
}

}  // namespace quatrot
