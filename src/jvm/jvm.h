// Starts Java in a bubblewrap sandbox: no network, no environment, no new processes, and only the files that it needs.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "jvm/process.h"
#include "jvm/workspace.h"

namespace classfinder::jvm {

struct JavaJob {
  std::vector<std::string> arguments;  ///< Those of `java`.
  std::vector<std::string> readable;   ///< Files and folders, by canonical path. They keep their paths inside.
  std::vector<std::string> writable;
};

class Jvm {
 public:
  /// All jobs together may take `time_limit`. Throws if there is no Java, or if a sandbox is wanted and none starts.
  Jvm(Workspace& workspace, bool sandboxed, int heap_mib, std::chrono::seconds time_limit);

  [[nodiscard]] Completion run(const JavaJob& job) const;
  [[nodiscard]] std::chrono::milliseconds time_left() const;

 private:
  [[nodiscard]] Command command_for(const JavaJob& job) const;
  void start_sandbox(Workspace& workspace);

  std::string home_;
  int heap_mib_;
  std::chrono::steady_clock::time_point deadline_;
  std::string folder_;                ///< The working and temporary folder.
  std::vector<std::string> sandbox_;  ///< The start of every command; empty without a sandbox.
  std::string filter_file_;
};

}  // namespace classfinder::jvm
