// Reads a project: its source files, and what javac needs to compile them. Maven and Gradle are asked on a copy, so
// the user's folder gets no build output.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "jvm/process.h"
#include "jvm/workspace.h"

namespace classfinder::migrate {

enum class BuildTool : std::uint8_t { kNone, kMaven, kGradle };

/// One compilation of a build, such as the tests of one module.
struct SourceSet {
  std::filesystem::path module;  ///< The folder of its build file.
  std::vector<std::string> roots;
  std::vector<std::string> excludes;  ///< Ant patterns, from a root.
  std::vector<std::string> class_path;
  std::string output;  ///< The folder of all that the build makes for the module.
  std::string encoding;
  int release = 0;
  bool is_test = false;
};

struct SourceFile {
  std::string path;
  std::string bytes;
  std::string encoding;
  bool editable = true;  ///< False if the build generates it, or it is outside the paths that the user named.
  bool is_test = false;
  std::filesystem::path module;
};

struct ProjectOptions {
  std::vector<std::string> paths;
  std::vector<std::string> class_path;  ///< As the user typed it.
  std::string encoding;                 ///< Empty for the build's, or else UTF-8.
  int release = 0;                      ///< 0 for the build's, or else the JDK's.
};

/// A copy of a folder, in which builds and tests may run.
class WorkingCopy {
 public:
  WorkingCopy(const std::filesystem::path& original, jvm::Workspace& workspace);

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  /// Both give a path that is outside their folder as it is.
  [[nodiscard]] std::filesystem::path to_copy(const std::filesystem::path& path) const;
  [[nodiscard]] std::filesystem::path to_original(const std::filesystem::path& path) const;
  /// A message with the paths of the original.
  [[nodiscard]] std::string in_original_terms(std::string message) const;
  /// Gives the copy of a file these bytes. A file that has them keeps its time.
  void put(const std::filesystem::path& original, std::string_view bytes) const;

 private:
  std::filesystem::path original_;
  std::filesystem::path root_;
};

struct Project {
  BuildTool tool = BuildTool::kNone;
  std::filesystem::path root;
  std::vector<SourceFile> files;
  std::vector<std::string> libraries;      ///< Jars and class folders, by canonical path.
  std::vector<std::string> built_classes;  ///< Class folders in the copy, which hold what other languages compile to.
  int release = 0;                         ///< The oldest that a module is built for, which rules must respect.
  int syntax_release = 0;                  ///< The newest, with which all compile.
  std::optional<WorkingCopy> copy;         ///< Absent for plain folders.
};

/// The folder of the whole build, or the one that holds all the paths. Throws if one does not exist.
[[nodiscard]] std::filesystem::path project_root(const std::vector<std::string>& paths);

/// Throws if a path does not exist or has no Java source, or if the build fails.
[[nodiscard]] Project read_project(const ProjectOptions& options, jvm::Workspace& workspace, Progress& progress);

[[nodiscard]] bool is_within(const std::filesystem::path& path, const std::filesystem::path& folder);

/// Runs a build tool or a test command with the user's rights and environment.
[[nodiscard]] jvm::Completion run_as_user(std::vector<std::string> arguments, const std::filesystem::path& folder);

/// The lines of a build's output that say why it failed.
[[nodiscard]] std::string failure_lines(const jvm::Completion& completion);

/// `8` for `1.8` or `8`; 0 for anything but a number.
[[nodiscard]] int release_number(std::string_view text);

}  // namespace classfinder::migrate
