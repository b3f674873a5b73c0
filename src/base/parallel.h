// Threads within one rank.
#pragma once

#include <cstddef>
#include <functional>

namespace classfinder {

/// The cores that this process may run on. Launchers pin ranks, which `hardware_concurrency` does not see.
[[nodiscard]] int available_cores();

/// Calls `work(item, thread)` for each item in [0, count), handing items out in order to at most `threads` threads.
/// `thread` is in [0, threads). After an exception no further item starts, and that of the lowest item is rethrown.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, int)>& work);

}  // namespace classfinder
