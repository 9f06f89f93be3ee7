#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <tuple>

#include "quatrot/error.hpp"
#include "sim/support/cleanup.hpp"
#include "sim/support/files.hpp"

namespace quatrot {
namespace {

constexpr std::size_t output_block = std::size_t{1} << 16;

/// Whether a path stands for a descriptor that is open already, as /dev/fd/1 does.
bool names_a_descriptor(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::string folder = std::filesystem::canonical(path.parent_path(), ignored);
  return folder == "/dev/fd" || folder.starts_with("/proc/");
}

/// The end of a chain of symbolic links, which need not exist. The system refuses loops earlier.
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

struct OutputFile::State {
  std::string name;  ///< For messages.
  std::filesystem::path target;
  std::filesystem::path draft;  ///< Empty when writing through, and once committed.
  Descriptor file;
  std::string pending;

  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (!draft.empty()) {
      remove_leftover(draft);
    } else if (file.is_open()) {
      write_whole(file.number(), pending);  // A stream's reader gets all that came before a fault.
    }
  }

  void require(bool done) const {
    if (done) return;
    const std::string reason = system_reason();
    throw Error(fmt::format("cannot write {}: {}", name, reason));
  }

  void write_through(int descriptor) {
    file = Descriptor(descriptor);
    require(file.is_open());
  }

  void open_draft() {
    static std::atomic<int> drafts = 0;
    change_leftovers([&](Leftovers& leftovers) {
      std::filesystem::path path;
      while (!file.is_open()) {
        path = target.parent_path() / fmt::format(".quatrot-{}-{}", getpid(), drafts++);
        const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        require(descriptor >= 0 || errno == EEXIST);
        file = Descriptor(descriptor);
      }
      draft = path;
      leftovers.paths.insert(draft);
    });
  }

  void open_path(const std::filesystem::path& path) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    require(exists || errno == ENOENT);
    target = link_target(std::filesystem::absolute(path));
    if (exists && (!S_ISREG(old.st_mode) || names_a_descriptor(target))) {
      return write_through(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    }
    require(!exists || access(target.c_str(), W_OK) == 0);
    open_draft();
    if (!exists) return;
    // Only root may give a file away, and some file systems have no modes.
    std::ignore = fchown(file.number(), old.st_uid, old.st_gid);
    fchmod(file.number(), old.st_mode & 07777);
  }

  void flush() {
    const std::string text = std::exchange(pending, {});
    require(write_whole(file.number(), text));
  }
};

OutputFile::OutputFile(const std::filesystem::path& path) : state_(std::make_unique<State>()) {
  if (path.empty()) throw Error("cannot write a file with an empty name");
  if (path == "-") {
    state_->name = "to standard output";
    state_->target = link_target("/dev/stdout");
    state_->write_through(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3));
  } else {
    state_->name = path;
    state_->open_path(path);
  }
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view text) {
  state_->pending += text;
  if (state_->pending.size() >= output_block) flush();
}

void OutputFile::flush() { state_->flush(); }

void OutputFile::close() {
  flush();
  state_->require(state_->file.close());
}

void OutputFile::commit() {
  close();
  if (state_->draft.empty()) return;
  change_leftovers([&](Leftovers& leftovers) {
    state_->require(rename(state_->draft.c_str(), state_->target.c_str()) == 0);
    leftovers.paths.erase(std::exchange(state_->draft, {}));
  });
}

bool OutputFile::same_file_as(const OutputFile& other) const {
  std::error_code ignored;
  const auto place = [&](const State& state) {
    return std::filesystem::weakly_canonical(state.target, ignored).native();
  };
  return state_->target == other.state_->target ||
         (!place(*state_).empty() && place(*state_) == place(*other.state_));
}

void write_file(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace quatrot
