// Runs a program that is not trusted in a sandbox, made of bubblewrap's namespaces and a seccomp filter.
//
// The program sees only the system's libraries and the files that it is given. A `SandboxPolicy` says what else it may
// do, and allows little by default. A build tool, for example, starts processes and writes large files:
//
//   SandboxPolicy{.processes = true, .temporary_mib = 2048, .largest_file_mib = 1024, .overhead_mib = std::nullopt}
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "jvm/process.h"
#include "jvm/workspace.h"

namespace classfinder::jvm {

enum class JitTier : std::uint8_t {
  kQuick,       ///< Only the C1 compiler. A run of some seconds is too short to repay more.
  kOptimizing,  ///< C2 as well.
};

/// What a JVM may do and use. The defaults suit short runs of library code.
struct SandboxPolicy {
  /// Without confinement the program has the user's rights, and the next three members have no effect.
  bool confined = true;
  bool processes = false;  ///< It may start other programs, and sees those in /usr/bin. Threads are always allowed.
  bool network = false;    ///< It shares this machine's network. Otherwise it has only a loopback of its own.
  std::uint64_t temporary_mib = 64;  ///< The size of its working folder, which is in memory and new for each run.

  std::uint64_t largest_file_mib = 64;
  std::uint64_t output_mib = 8;
  std::uint64_t heap_mib = 512;
  /// The address space of each process beyond the heap, or none for no limit. The default is what a JVM maps with some
  /// hundreds of threads. A JVM that the program starts with a heap of its own choice may need more.
  std::optional<std::uint64_t> overhead_mib = 1280;
  std::chrono::seconds time_limit{120};  ///< For all the runs of one `Jvm` together.
  JitTier jit = JitTier::kQuick;
};

/// A program's command line, and the files and folders that it may use. These go by their canonical paths, which they
/// keep inside the sandbox.
struct SandboxedCommand {
  std::vector<std::string> arguments;  ///< The first is the program's path.
  std::vector<std::string> readable;
  std::vector<std::string> writable;
  std::string folder;  ///< Where it starts, within those. If empty, in `Sandbox::folder`.
  std::vector<std::string>
      environment;  ///< As `NAME=value`. These add to the sandbox's few variables, or replace them.
};

class Sandbox {
 public:
  /// Tries the sandbox with `probe`, a command that should succeed. Throws if it is wanted and cannot start here.
  Sandbox(Workspace& workspace, const SandboxPolicy& policy, const SandboxedCommand& probe);

  [[nodiscard]] Completion run(const SandboxedCommand& command, std::chrono::milliseconds time_limit) const;
  /// The whole command line and its limits, for a `Process`.
  [[nodiscard]] Command wrap(const SandboxedCommand& command) const;

  /// The program's working folder, which is also meant for its temporary files.
  [[nodiscard]] const std::string& folder() const { return folder_; }

 private:
  SandboxPolicy policy_;
  std::string folder_;
  std::vector<std::string> bubblewrap_;  ///< The start of every command line; empty without confinement.
  std::string filter_file_;              ///< Empty if no system call is filtered.
};

}  // namespace classfinder::jvm
