#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <csignal>
#include <thread>

#include "support/files.hpp"
#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

/// A named pipe that children hold open for as long as they live.
struct Lifeline : Workspace {
  Descriptor end;

  Lifeline() {
    REQUIRE(mkfifo((folder / "lifeline").c_str(), 0600) == 0);
    end = Descriptor(open((folder / "lifeline").c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  }

  /// Whether the pipe was held, and is let go long before its holders would end by themselves.
  [[nodiscard]] bool released() const {
    pollfd state = {end.number(), 0, 0};
    return poll(&state, 1, 60'000) == 1 && (state.revents & POLLHUP) != 0;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Workspace, "a program gets its arguments, folder and environment as they are") {
  const Finished finished = run_process(
      {.arguments = {"sh", "-c", R"(printf '%s|' "$1" "$2" "$HOME"; pwd -P >&2; exit 3)", "sh",
                     "a b; $(c) 'd'", ""},
       .folder = folder,
       .environment = {"HOME=else where"}});
  CHECK(finished.out == "a b; $(c) 'd'||else where|");
  CHECK(finished.err == fs::canonical(folder).string() + "\n");
  CHECK(finished.status == 3);
  CHECK_FALSE(finished.ok());
  CHECK(shell("kill -KILL $$").status == 128 + SIGKILL);
}

TEST_CASE("large input and output do not block each other") {
  const std::string text(3'000'000, 'q');
  const Finished copied =
      run_process({.arguments = {"sh", "-c", "tee /dev/stderr"}, .input = text});
  CHECK((copied.out == text && copied.err == text));
  CHECK(run_process({.arguments = {"true"}, .input = text}).ok());
}

TEST_CASE("threads run programs side by side") {
  std::vector<std::string> echoes(16);
  {
    std::vector<std::jthread> threads;
    threads.reserve(echoes.size());
    for (std::size_t i = 0; i < echoes.size(); ++i) {
      threads.emplace_back([&echoes, i] {
        echoes[i] = run_process({.arguments = {"cat"}, .input = std::to_string(i)}).out;
      });
    }
  }
  for (std::size_t i = 0; i < echoes.size(); ++i) CHECK(echoes[i] == std::to_string(i));
}

TEST_CASE_FIXTURE(Workspace, "a program that cannot be started is named") {
  CHECK(contains(error_of([] { run_process({{"no-such-tool"}}); }), "no-such-tool: it is not on"));
  CHECK(contains(error_of([&] { run_process({{"true"}, folder / "gone"}); }), "gone: No such"));
  CHECK(contains(error_of([] { require_program("no-such-tool", "tools"); }), "install tools"));
  CHECK(require_program("sh", "dash").filename() == "sh");
  CHECK_FALSE(find_program(folder.string()).has_value());
}

TEST_CASE_FIXTURE(Lifeline, "a time limit ends a program and its children, even stubborn ones") {
  const Finished finished =
      run_process({.arguments = {"sh", "-c", "exec 3>lifeline; (trap '' TERM; sleep 600) & wait"},
                   .folder = folder,
                   .time_limit = std::chrono::seconds(1)});
  CHECK(finished.timed_out);
  CHECK_FALSE(finished.ok());
  CHECK(released());
}

TEST_CASE_FIXTURE(Lifeline, "a program that ends leaves no child behind") {
  CHECK(shell("exec 3>lifeline; sleep 600 & echo done").out == "done\n");
  CHECK(released());
}

// The next test runs this one in a process of its own, which its child then signals.
TEST_CASE("victim of a signal" * doctest::skip()) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_DFL);
  const ScratchFolder scratch("work");
  OutputFile output("work/result");
  run_process({{"sh", "-c", "exec 3>lifeline; sleep 600 & kill -$SIGNAL $PPID; wait"}});
  output.commit();
}

TEST_CASE("a signal leaves no child, scratch folder or half-written file") {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    CAPTURE(signal);
    const Lifeline lifeline;
    const auto work = lifeline.folder / "work";
    fs::create_directory(work);
    write_file(work / "result", "old");
    const Finished finished = run_process(
        {.arguments = {build_folder() / "tests/test_support", "--no-skip", "-tc=victim*"},
         .folder = lifeline.folder,
         .environment = {"SIGNAL=" + std::to_string(signal)}});
    CHECK(finished.status == 128 + signal);
    CHECK(lifeline.released());
    CHECK(entries_in(work) == 1);
    CHECK(read_file(work / "result") == "old");
  }
}

TEST_CASE("a shell reads a quoted word back as it was") {
  CHECK(shell_word("--width=16") == "--width=16");
  for (const std::string word : {"", "my file.v", "it's", "$HOME `x` \\ \"*\"", "~", "a\nb"}) {
    CHECK(must_run({{"sh", "-c", "printf '[%s]' " + shell_word(word)}}).out == "[" + word + "]");
  }
}

}  // namespace quatrot::test
