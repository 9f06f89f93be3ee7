#include "support/cleanup.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <thread>

#include "quatrot/error.hpp"
#include "support/files.hpp"

namespace quatrot {
namespace {

constexpr auto time_to_tidy_up = std::chrono::seconds(2);

struct Watch {
  std::mutex mutex;
  Leftovers leftovers;
};

// A handler may do next to nothing, so it passes the signal down this pipe to a thread.
std::array<int, 2> signal_pipe = {-1, -1};
std::atomic<bool> signal_came = false;
pid_t watched_process = 0;

[[noreturn]] void wait_for_the_end() {
  for (;;) pause();
}

[[noreturn]] void die_by(int signal) {
  std::signal(signal, SIG_DFL);
  kill(getpid(), signal);
  _exit(128 + signal);
}

void pass_signal_on(int signal) {
  if (getpid() != watched_process) die_by(signal);  // This child has yet to call exec.
  signal_came = true;
  const auto byte = static_cast<char>(signal);
  if (write(signal_pipe[1], &byte, 1) != 1) die_by(signal);
  // A reader that has seen enough, such as `head`, is no fault to report.
  if (signal == SIGPIPE) wait_for_the_end();
}

void remove_tree(const std::filesystem::path& path) {
  constexpr int attempts = 5;  // Another thread may still be adding files.
  std::error_code fault;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    std::filesystem::remove_all(path, fault);
    if (!fault) return;
  }
}

void clean_up_on_signal(Watch* watch) {
  char signal = 0;
  while (read(signal_pipe[0], &signal, 1) != 1) {
    if (errno != EINTR) return;
  }
  watch->mutex.lock();
  if (signal == SIGINT) std::fputs(watch->leftovers.hint, stderr);
  stop_groups(watch->leftovers.groups);
  for (const auto& path : watch->leftovers.paths) remove_tree(path);
  die_by(signal);
}

void catch_signal(int signal, void (*handler)(int)) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  if (action.sa_handler == SIG_IGN) return;  // A program such as nohup has asked for that.
  action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

Watch* start_watch() {
  if (pipe(signal_pipe.data()) != 0) throw Error("cannot make a pipe: " + system_reason());
  for (const int end : signal_pipe) fcntl(end, F_SETFD, FD_CLOEXEC);
  watched_process = getpid();
  auto* watch = new Watch;  // It is never freed, since its thread runs until the process ends.
  std::thread(clean_up_on_signal, watch).detach();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
    catch_signal(signal, pass_signal_on);
  }
  catch_signal(SIGXFSZ, [](int) {});  // A write past `ulimit -f` then fails like any other.
  std::signal(SIGCHLD, SIG_DFL);      // Were it ignored, exit statuses would be lost.
  return watch;
}

}  // namespace

void change_leftovers(const std::function<void(Leftovers&)>& change) {
  static Watch* const watch = start_watch();
  if (signal_came) wait_for_the_end();
  const std::lock_guard lock(watch->mutex);
  change(watch->leftovers);
}

bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

void stop_groups(const std::set<pid_t>& groups) {
  for (const pid_t group : groups) kill(-group, SIGTERM);
  const auto deadline = std::chrono::steady_clock::now() + time_to_tidy_up;
  while (!std::all_of(groups.begin(), groups.end(), has_ended) &&
         std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  for (const pid_t group : groups) kill(-group, SIGKILL);
}

void remove_leftover(const std::filesystem::path& path) {
  remove_tree(path);
  change_leftovers([&](Leftovers& leftovers) { leftovers.paths.erase(path); });
}

}  // namespace quatrot
