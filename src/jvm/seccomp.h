// A system call filter that lets a program start threads, but no processes.
#pragma once

#include <string>

namespace classfinder::jvm {

/// The filter as bubblewrap's `--seccomp` reads it; empty on a processor that it was not written for.
/// RLIMIT_NPROC would not do: it counts all the processes of a user, and does not bind root.
[[nodiscard]] std::string no_processes_filter();

}  // namespace classfinder::jvm
