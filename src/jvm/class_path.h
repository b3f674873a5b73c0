// The entries of a Java class path: those that a user types, those that a jar's manifest adds, and those that we make
// for a class of the corpus.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "jvm/workspace.h"

namespace classfinder::jvm {

/// `a/b/` for `a.b`, and "" for the unnamed package.
[[nodiscard]] std::string package_path(std::string_view package);

/// Whether a jar or a folder has the class with a binary name. False if it cannot be read.
[[nodiscard]] bool holds_class(const std::string& root, std::string_view name);

/// The files and folders of `--classpath` by canonical path, with `a:b` split and `folder/*` expanded as Java does.
/// Throws a `UsageError` if one does not exist.
[[nodiscard]] std::vector<std::string> expand_class_path(const std::vector<std::string>& entries);

/// The jars that exist of those in a jar's `Class-Path`, by canonical path.
[[nodiscard]] std::vector<std::string> manifest_class_path(const std::string& jar);

/// Whether the class at a location (see corpus/location.h) belongs to the JDK, so that the JVM has it already.
[[nodiscard]] bool is_of_jdk(std::string_view location, std::string_view package);

/// Makes a class path entry from a class's location. An ordinary jar serves as it is. From anywhere else, such as a
/// folder or a jar within a war, the packages are copied into the workspace. So the sandbox never sees a user's folder
/// with whatever else is in it.
class ClassPathStager {
 public:
  explicit ClassPathStager(Workspace& workspace) : workspace_(workspace) {}

  /// A jar or folder that has the `.class` or `.java` file under its package's path. Source is copied as UTF-8.
  [[nodiscard]] std::string stage(const std::string& location, std::string_view package);

 private:
  Workspace& workspace_;
  std::map<std::string, std::string> copies_;  ///< By what was copied.
};

}  // namespace classfinder::jvm
