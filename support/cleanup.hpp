// Child processes and unfinished files have to go when a signal ends the program.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <set>

namespace quatrot {

struct Leftovers {
  std::set<pid_t> groups;  ///< A child that has not been reaped leads each process group.
  std::set<std::filesystem::path> paths;
  const char* hint = "";  ///< The user is told this after Ctrl-C.
};

/// Runs `change` so that no signal falls between making a thing and listing it. Once a signal has
/// come it never returns, so no thread goes on to report its stopped child as a failure.
void change_leftovers(const std::function<void(Leftovers&)>& change);

/// Does not reap the child, so that its number cannot be given to another process.
bool has_ended(pid_t child);

/// Asks the groups to end, gives their leaders a moment to tidy up, and kills what is left.
void stop_groups(const std::set<pid_t>& groups);

/// Removes a listed file or folder, and strikes it from the list.
void remove_leftover(const std::filesystem::path& path);

}  // namespace quatrot
