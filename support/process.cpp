#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include "quatrot/error.hpp"
#include "support/cleanup.hpp"
#include "support/files.hpp"
#include "support/parallel.hpp"

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>

#include "quatrot/error.hpp"
#include "support/cleanup.hpp"
#include "support/files.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header.

namespace quatrot {
namespace {

constexpr int poll_ms = 50;  // The end of a child or of its time limit is noticed this soon.

struct Pipe {
  Descriptor read_end;
  Descriptor write_end;
};

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Error("cannot make a pipe: " + system_reason());
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

std::vector<std::string> environment_with(const std::vector<std::string>& settings) {
  std::vector<std::string> all;
  for (char** entry = environ; *entry != nullptr; ++entry) all.emplace_back(*entry);
  for (const auto& setting : settings) {
    const std::string prefix = setting.substr(0, setting.find('=') + 1);
    std::erase_if(all, [&](const std::string& old) { return old.starts_with(prefix); });
    all.push_back(setting);
  }
  return all;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(), [](auto& s) { return s.data(); });
  return pointers;
}

/// This holds what a child needs between fork and exec, where it may not allocate.
struct Image {
  const char* program;
  const char* folder;
  char* const* arguments;
  char* const* environment;
};

[[noreturn]] void become(const Image& image, std::array<int, 3> streams, int failure_pipe) {
  setpgid(0, 0);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);  // The child ends even if this program is killed outright.
#endif
  for (int number = 0; number < 3; ++number) {
    dup2(streams[number], number);
    fcntl(number, F_SETFD, 0);
  }
  if (*image.folder == '\0' || chdir(image.folder) == 0) {
    execve(image.program, image.arguments, image.environment);
  }
  const int code = errno;
  _exit(write(failure_pipe, &code, sizeof code) < 0 ? 126 : 127);
}

/// Takes one block if there is one, and closes the stream at its end.
bool collect(Descriptor& stream, std::string& text, std::size_t kept_bytes) {
  if (!stream.is_open()) return false;
  std::array<char, 1 << 16> block;
  const ssize_t count = read(stream.number(), block.data(), block.size());
  if (count == 0) stream.close();
  if (count > 0) text.append(block.data(), count);
  if (text.size() > kept_bytes) text.erase(0, text.size() - kept_bytes);
  return count > 0;
}

void feed(Descriptor& stream, std::string_view& input) {
  if (!input.empty()) {
    input.remove_prefix(std::max<ssize_t>(0, write(stream.number(), input.data(), input.size())));
  }
  if (input.empty()) stream.close();
}

/// A child is a running program, which leads a process group of its own.
class Child {
 public:
  explicit Child(const Image& image) {
    change_leftovers([&](Leftovers& leftovers) {
      start(image);
      leftovers.groups.insert(pid_);
    });
  }
  ~Child() {
    if (pid_ > 0) finish();
  }

  Finished attend(const Launch& launch) {
    Finished finished;
    std::string_view input = launch.input;
    const auto begun = std::chrono::steady_clock::now();
    // A program that has closed its output is about to end, and no descriptor tells when it does.
    int pause_when_closed = 0;
    while (!has_ended(pid_) && !finished.timed_out) {
      if (is_cancelled())
        throw Error(launch.arguments[0] + " was stopped, since other work failed");
      feed(in_.write_end, input);
      const bool closed = !out_.is_open() && !err_.is_open();
      std::array<pollfd, 3> ends = {{{in_.write_end.number(), POLLOUT, 0},
                                     {out_.number(), POLLIN, 0},
                                     {err_.number(), POLLIN, 0}}};
      poll(ends.data(), ends.size(), closed ? std::min(++pause_when_closed, poll_ms) : poll_ms);
      collect(out_, finished.out, launch.kept_bytes);
      collect(err_, finished.err, launch.kept_bytes);
      finished.timed_out = launch.time_limit && !has_ended(pid_) &&
                           std::chrono::steady_clock::now() - begun > *launch.time_limit;
    }
    finished.status = finish();
    while (collect(out_, finished.out, launch.kept_bytes) ||
           collect(err_, finished.err, launch.kept_bytes))
      continue;
    return finished;
  }

 private:
  void start(const Image& image) {
    in_ = make_pipe();
    Pipe out = make_pipe();
    Pipe err = make_pipe();
    Pipe failure = make_pipe();
    pid_ = fork();
    if (pid_ == 0) {
      become(image, {in_.read_end.number(), out.write_end.number(), err.write_end.number()},
             failure.write_end.number());
    }
    int code = errno;
    failure.write_end.close();
    if (pid_ < 0 || read(failure.read_end.number(), &code, sizeof code) > 0) {
      if (pid_ > 0) waitpid(pid_, nullptr, 0);
      throw Error(fmt::format("cannot start {}{}{}: {}", image.program,
                              *image.folder == '\0' ? "" : " in ", image.folder,
                              system_reason(code)));
    }
    out_ = std::move(out.read_end);
    err_ = std::move(err.read_end);
    for (const auto* end : {&in_.write_end, &out_, &err_})
      fcntl(end->number(), F_SETFL, O_NONBLOCK);
  }

  /// Stops whatever is left of the group, and gives the leader's status.
  int finish() {
    stop_groups({pid_});
    change_leftovers([&](Leftovers& leftovers) { leftovers.groups.erase(pid_); });
    int status = 0;
    waitpid(std::exchange(pid_, 0), &status, 0);
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  }

  pid_t pid_ = 0;
  Pipe in_;  ///< Its read end stays open, so that a child that stops reading raises no SIGPIPE.
  Descriptor out_;
  Descriptor err_;
};

bool is_program(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

}  // namespace

Finished run_process(const Launch& launch) {
  const std::string& name = launch.arguments.at(0);
  // As in a shell, a name with a slash is taken from the folder in which the program runs.
  const auto program = name.find('/') == std::string::npos ? find_program(name) : name;
  if (!program) throw Error(fmt::format("cannot start {}: it is not on PATH", name));
  auto arguments = launch.arguments;
  auto environment = environment_with(launch.environment);
  Child child({program->c_str(), launch.folder.c_str(), pointers_to(arguments).data(),
               pointers_to(environment).data()});
  return child.attend(launch);
}

std::optional<std::filesystem::path> find_program(std::string_view name) {
  if (name.find('/') != std::string_view::npos) {
    return is_program(name) ? std::optional(std::filesystem::absolute(name)) : std::nullopt;
  }
  const char* const setting = std::getenv("PATH");
  const std::string_view folders = setting != nullptr ? setting : "/usr/local/bin:/usr/bin:/bin";
  for (std::size_t from = 0; from <= folders.size();) {
    const std::size_t to = std::min(folders.find(':', from), folders.size());
    const auto path = std::filesystem::path(folders.substr(from, to - from)) / name;
    if (is_program(path)) return std::filesystem::absolute(path);
    from = to + 1;
  }
  return std::nullopt;
}

std::filesystem::path require_program(std::string_view name, std::string_view package) {
  if (auto path = find_program(name)) return *path;
  // The wheel's command sets this.
  const bool is_in_extra =
      std::getenv("QUATROT_PYTHON") != nullptr && (name == "verilator" || name == "yosys");
  throw Error(fmt::format("{} is not on PATH. {}On Debian or Ubuntu: sudo apt-get install {}", name,
                          is_in_extra ? "The wheel's extra [tools] brings it. " : "", package));
}

void require_memory(std::string_view tool, const Finished& run) {
  if (run.ok() || run.timed_out) return;
  if (run.err.find("std::bad_alloc") != std::string::npos)
    throw Error(std::string(tool) + " ran out of memory");
  // The script that starts Verilator reports a signal in words.
  if (run.status == 128 + SIGKILL || run.err.find("threw signal 9") != std::string::npos)
    throw Error(std::string(tool) + " was killed, as happens when memory runs out");
}

std::string shell_word(std::string_view word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

}  // namespace quatrot
