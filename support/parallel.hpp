// Independent pieces of work are spread over the cores.
#pragma once

#include <cstddef>
#include <functional>

namespace quatrot {

/// Counts the cores that this process may use. On a shared node, the machine has more.
int usable_cores();

/// Calls `work` with each index below `count`, starting them in order. Once a call throws, no more
/// are started, and the programs that the others are waiting for are stopped. The first exception
/// is then thrown here.
void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

/// Tells whether this thread works for an `in_parallel` in which another call has thrown.
bool is_cancelled();

}  // namespace quatrot
