// Runs a project's tests on a copy, and narrows a new failure down to the changes that cause it.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "migrate/migration.h"
#include "migrate/project.h"
#include "migrate/rewriter.h"

namespace classfinder::migrate {

/// Tries the project with only these units. Returns what fails, or "".
using TestTrial = std::function<std::string(std::span<const int> units)>;

/// Delta debugging by halves. Each half is tried on top of all that have passed, so what is not excluded in the end has
/// passed together. One culprit among n units takes about 2 log n trials.
[[nodiscard]] std::vector<Exclusion> narrow_failure(std::span<const int> units, const TestTrial& trial);

class TestRunner {
 public:
  /// Runs the tests of the project as it is. `command` is for the shell, or empty for the build's own. Throws if
  /// none passes.
  TestRunner(const Project& project, const std::string& command, jvm::Workspace& workspace);

  /// Runs them with these files changed. Returns what passed before and does not now, or "".
  [[nodiscard]] std::string new_failure(std::span<const FileChange> files);

  /// What the first run showed, for the report.
  [[nodiscard]] std::string summary() const;

 private:
  struct TestRun {
    jvm::Completion completion;
    std::set<std::string> passed;  ///< From the JUnit XML reports that it wrote, if any.
  };

  [[nodiscard]] TestRun run() const;

  WorkingCopy copy_;
  std::vector<std::string> command_;
  std::vector<FileChange> changed_;  ///< In the copy.
  TestRun before_;
};

}  // namespace classfinder::migrate
