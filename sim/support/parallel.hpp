#pragma once

#include <cstddef>
#include <functional>

namespace quatrot {

/// The cores that this process may run on: on a shared node, fewer than the machine has.
int usable_cores();

/// Calls `work` with each index below `count`, starting them in order. Once a call throws no more
/// are started, and its exception is thrown here when the others have ended.
void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

}  // namespace quatrot
