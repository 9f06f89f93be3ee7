#include "sim/logs/source.hpp"

#include <fmt/format.h>

#include <cstdio>

#include "quatrot/error.hpp"
#include "support/files.hpp"

namespace quatrot::logs {
namespace {

[[noreturn]] void cannot_read(const std::string& name) {
  throw Error(fmt::format("cannot read {}: {}", name, system_reason()));
}

std::shared_ptr<std::FILE> open_stream(const std::filesystem::path& path) {
  if (path == "-") return {stdin, [](std::FILE*) {}};
  std::FILE* file = std::fopen(path.c_str(), "rbe");
  if (file == nullptr) cannot_read(path.string());
  return {file, [](std::FILE* open) { static_cast<void>(std::fclose(open)); }};
}

}  // namespace

Source open_source(const std::filesystem::path& path) {
  const std::string name = path == "-" ? "standard input" : path.string();
  return {name, [name, file = open_stream(path)](std::span<char> buffer) {
            if (std::feof(file.get()) != 0) return std::size_t{0};
            const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
            if (std::ferror(file.get()) != 0) cannot_read(name);
            return count;
          }};
}

}  // namespace quatrot::logs
