// Finds Java on this machine, and runs it in a sandbox for any command that needs it:
//
//   Workspace workspace;
//   const Jvm jvm(workspace, {.heap_mib = 256});
//   const Completion done = jvm.run({.arguments = {"-cp", jar, "shop.Main"}, .readable = {jar}});
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "jvm/process.h"
#include "jvm/sandbox.h"
#include "jvm/workspace.h"

namespace classfinder::jvm {

/// The installation in `JAVA_HOME`, or else that of the `java` on `PATH`. Throws if neither is Java 17 or later.
[[nodiscard]] std::string find_java_home();

/// One run of `java`, and the files and folders that it may use, by their canonical paths.
struct JavaJob {
  std::vector<std::string> arguments;  ///< Those of `java`.
  std::vector<std::string> readable;
  std::vector<std::string> writable;
  std::string folder;                    ///< As in a `SandboxedCommand`.
  std::vector<std::string> environment;  ///< Likewise.
};

/// Each job gets a new JVM, with no display, the locale en_US and the time zone UTC.
class Jvm {
 public:
  /// Throws if there is no Java, or if the policy wants a sandbox and none starts.
  Jvm(Workspace& workspace, const SandboxPolicy& policy);

  [[nodiscard]] Completion run(const JavaJob& job) const;
  /// The command line of a job and its limits, for a `Process`.
  [[nodiscard]] Command command_of(const JavaJob& job) const;
  /// Runs another program in the same sandbox, such as a build tool. It can read the Java installation.
  [[nodiscard]] Completion run_program(SandboxedCommand command, std::chrono::milliseconds time_limit) const;
  [[nodiscard]] const std::string& home() const { return home_; }
  /// What remains of the policy's time limit, which started when this object was made.
  [[nodiscard]] std::chrono::milliseconds time_left() const;

 private:
  std::chrono::steady_clock::time_point deadline_;
  std::string home_;
  std::vector<std::string> own_files_;  ///< What Java itself must be able to read.
  std::vector<std::string> options_;    ///< Those that follow from the policy.
  Sandbox sandbox_;
};

}  // namespace classfinder::jvm
