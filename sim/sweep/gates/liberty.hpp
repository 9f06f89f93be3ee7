// The syntax of a Liberty cell library. gates/cell.hpp gives the meaning.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::sweep {

/// `type (names) { attributes and groups }`
struct LibertyGroup {
  std::string type;
  std::vector<std::string> names;
  std::map<std::string, std::vector<std::string>> attributes;
  std::vector<LibertyGroup> groups;

  /// The first value of an attribute; empty if there is none.
  [[nodiscard]] std::string text(const std::string& attribute) const;
  /// Every number in an attribute, as in `values ("1, 2", "3, 4")`.
  [[nodiscard]] std::vector<double> numbers(const std::string& attribute) const;
  /// The first inner group of a type, and with that name unless it is empty. Null if none.
  [[nodiscard]] const LibertyGroup* find(std::string_view inner, std::string_view name = "") const;
};

/// The `library` group. An `Error` names `source` and the line.
LibertyGroup parse_liberty(std::string_view text, const std::string& source);

struct Library {
  std::filesystem::path path;
  std::string digest;  ///< Of the file's content.
  LibertyGroup root;
};

/// Where Debian's qflow-tech-osu018 puts the OSU 0.18 um cells.
inline constexpr const char* default_liberty = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/// Reads a file of up to 256 MB. Throws `Error` if it is missing or is no cell library.
Library load_library(const std::filesystem::path& path = default_liberty);

}  // namespace quatrot::sweep
