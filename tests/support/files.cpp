#include <sys/stat.h>
#include <unistd.h>

#include <thread>

#include "support/output_file.hpp"
#include "support/progress.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {

TEST_CASE_FIXTURE(Workspace, "an output file is replaced only when it is committed") {
  const auto path = folder / "unit.v";
  const std::string large(300'000, 'x');
  write_file(path, "old");
  {
    OutputFile abandoned(path);
    abandoned.write(large);
    abandoned.close();
  }
  CHECK(read_file(path) == "old");
  CHECK(entries_in(folder) == 1);
  write_file(path, large);
  CHECK(read_file(path) == large);
  CHECK(entries_in(folder) == 1);
}

TEST_CASE_FIXTURE(Workspace, "an output file keeps its mode, and a new one follows the umask") {
  const auto path = folder / "unit.v";
  const mode_t usual = umask(027);
  write_file(path, "old");
  umask(usual);
  CHECK(fs::status(path).permissions() == fs::perms{0640});
  fs::permissions(path, fs::perms{0764});
  write_file(path, "new");
  CHECK(fs::status(path).permissions() == fs::perms{0764});
}

TEST_CASE_FIXTURE(Workspace, "an output file follows symbolic links") {
  fs::create_directory(folder / "rtl");
  fs::create_symlink("rtl/second", folder / "first");
  fs::create_symlink("unit.v", folder / "rtl/second");
  for (const std::string text : {"to a file that is not there yet", "to one that is"}) {
    write_file(folder / "first", text);
    CHECK(read_file(folder / "rtl/unit.v") == text);
    CHECK(fs::is_symlink(folder / "first"));
    CHECK(fs::is_symlink(folder / "rtl/second"));
  }
  fs::create_symlink("loop", folder / "loop");
  CHECK(contains(error_of([&] { write_file(folder / "loop", ""); }), "symbolic links"));
}

TEST_CASE_FIXTURE(Workspace, "a named pipe is written through") {
  const auto path = folder / "pipe";
  REQUIRE(mkfifo(path.c_str(), 0600) == 0);
  std::string received;
  std::thread reader([&] { received = read_file(path); });
  write_file(path, "through");
  reader.join();
  CHECK(received == "through");
  CHECK(fs::is_fifo(path));
}

TEST_CASE_FIXTURE(Workspace, "files that cannot be written or read are named, with the cause") {
  const auto lost = folder / "no/unit.v";
  CHECK(contains(error_of([&] { write_file(lost, ""); }), "no/unit.v: No such file"));
  CHECK(contains(error_of([&] { write_file(folder, ""); }), "my designs: Is a directory"));
  CHECK(contains(error_of([&] { write_file("", ""); }), "empty name"));
  CHECK(contains(error_of([&] { read_file(lost); }), "no/unit.v: No such file"));
  CHECK(contains(error_of([&] { read_file(folder); }), "my designs: Is a directory"));
  write_file(folder / "five", "12345");
  CHECK(read_file(folder / "five", 5) == "12345");
  CHECK(contains(error_of([&] { read_file(folder / "five", 4); }), "limit of 4 bytes"));
}

TEST_CASE_FIXTURE(Workspace, "a scratch folder goes with its contents") {
  {
    const ScratchFolder one(folder);
    const ScratchFolder other(folder);
    fs::create_directory(one.path() / "inner");
    write_file(one.path() / "inner/file", "text");
    CHECK(entries_in(folder) == 2);
  }
  CHECK(entries_in(folder) == 0);
}

TEST_CASE("the content hash is a name-based SHA-1 UUID in hex") {
  CHECK(content_hash("") == "e129f27c51035c5c844bcdf0a15e160d");
  CHECK(content_hash(std::string_view("a\0b", 3)) != content_hash(std::string_view("a\0c", 3)));
}

TEST_CASE("progress gives the share done and the time left") {
  CHECK(progress_line("verifying", 1, 4, 10) == "verifying: 25 %, 30 s left");
  CHECK(progress_line("sweeping", 1, 100, 20) == "sweeping: 1 %, 33 min left");
  CHECK(progress_line("sweeping", 0, 100, 20) == "sweeping: 0 % after 20 s");
  CHECK(progress_line("proving", 9, 8, 5) == "proving: 100 %, 0 s left");
  CHECK(progress_line("compiling", 0, 0, 7200) == "compiling: 2.0 h");
}

}  // namespace quatrot::test
