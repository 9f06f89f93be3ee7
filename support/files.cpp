#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <boost/uuid/name_generator_sha1.hpp>

#include <array>
#include <cstdlib>
#include <memory>

#include "quatrot/error.hpp"
#include "support/cleanup.hpp"
#include "support/gzip.hpp"

namespace quatrot {
namespace {

std::filesystem::path path_setting(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::filesystem::path chosen_cache_folder() {
  if (auto own = path_setting("QUATROT_CACHE"); !own.empty()) return std::filesystem::absolute(own);
  // The XDG specification says to pass over a relative path.
  if (auto caches = path_setting("XDG_CACHE_HOME"); caches.is_absolute()) return caches / "quatrot";
  if (auto home = path_setting("HOME"); home.is_absolute()) return home / ".cache" / "quatrot";
  throw Error("there is no home folder for the cache: set QUATROT_CACHE to a folder");
}

Error unreadable(const std::filesystem::path& path, const std::string& reason) {
  return Error(fmt::format("cannot read {}: {}", path.string(), reason));
}

ByteStream stream_of(const std::filesystem::path& path) {
  const auto file = std::make_shared<Descriptor>(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file->is_open()) throw unreadable(path, system_reason());
  return [file, path](std::span<char> buffer) {
    const ssize_t count = read(file->number(), buffer.data(), buffer.size());
    if (count < 0) throw unreadable(path, system_reason());
    return static_cast<std::size_t>(count);
  };
}

std::string all_of(const ByteStream& stream, const std::filesystem::path& path, std::size_t most) {
  std::string text;
  std::array<char, 1 << 16> block;
  while (const std::size_t count = stream(block)) {
    text.append(block.data(), count);
    if (text.size() > most) {
      throw unreadable(path, fmt::format("it is over the limit of {} bytes", most));
    }
  }
  return text;
}

}  // namespace

bool Descriptor::close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

std::string read_file(const std::filesystem::path& path, std::size_t most) {
  return all_of(stream_of(path), path, most);
}

std::string read_unpacked(const std::filesystem::path& path, std::size_t most) {
  return all_of(unpack_if_gzipped(stream_of(path), path), path, most);
}

std::string read_input(const std::filesystem::path& path, std::size_t most) {
  return read_file(path == "-" ? "/dev/stdin" : path, most);
}

std::filesystem::path temporary_folder() {
  for (const char* name : {"TMPDIR", "TMP", "TEMP", "TEMPDIR"}) {
    auto folder = path_setting(name);
    if (folder.empty()) continue;
    if (access((folder / ".").c_str(), W_OK) == 0) return folder;
    throw Error(fmt::format("cannot keep temporary files in {}: {}; set {} to another folder",
                            folder.string(), system_reason(), name));
  }
  return "/tmp";
}

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::string name = std::filesystem::absolute(parent) / "quatrot-XXXXXX";
  change_leftovers([&](Leftovers& leftovers) {
    if (mkdtemp(name.data()) == nullptr) {
      const std::string reason = system_reason();
      throw Error(fmt::format("cannot make a folder in {}: {}", parent.string(), reason));
    }
    path_ = name;
    leftovers.paths.insert(path_);
  });
}

ScratchFolder::~ScratchFolder() { remove_leftover(path_); }

std::filesystem::path cache_folder() {
  auto folder = chosen_cache_folder();
  std::error_code fault;
  std::filesystem::create_directories(folder, fault);
  if (fault) {
    throw Error(fmt::format("cannot make the cache folder {}: {}; set QUATROT_CACHE to another",
                            folder.string(), fault.message()));
  }
  return folder;
}

std::string content_hash(std::string_view content) {
  const boost::uuids::name_generator_sha1 digest(boost::uuids::uuid{});
  std::string hex;
  for (const auto byte : digest(content.data(), content.size())) hex += fmt::format("{:02x}", byte);
  return hex;
}

std::optional<struct stat> regular_file(const std::filesystem::path& path, int standard_stream) {
  struct stat status {};
  const int failed = path == "-" ? fstat(standard_stream, &status) : stat(path.c_str(), &status);
  if (failed != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status;
}

bool is_same_file(const std::filesystem::path& input, const std::filesystem::path& output) {
  const auto from = regular_file(input, STDIN_FILENO);
  const auto to = regular_file(output, STDOUT_FILENO);
  return from && to && from->st_dev == to->st_dev && from->st_ino == to->st_ino;
}

}  // namespace quatrot
