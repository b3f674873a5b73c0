// Turns the place where a class was found into something that Java can have on a class path or a source path.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "migrate/verify/workspace.h"

namespace classfinder::migrate {

/// An ordinary jar serves as it is. From anywhere else the packages are copied, so that the sandbox never sees a
/// user's folder with whatever else is in it.
class Roots {
 public:
  explicit Roots(Workspace& workspace) : workspace_(workspace) {}

  /// The jar or folder with the `.class` or `.java` file at a location (see corpus/location.h) under its package's
  /// path. Source is copied as UTF-8.
  [[nodiscard]] std::string of(const std::string& location, std::string_view package);

 private:
  Workspace& workspace_;
  std::map<std::string, std::string> copies_;  ///< By what was copied.
};

/// `a/b/` for `a.b`, and "" for the unnamed package.
[[nodiscard]] std::string package_path(std::string_view package);

/// Whether the class at a location belongs to the JDK, so that the JVM has it already.
[[nodiscard]] bool is_of_jdk(std::string_view location, std::string_view package);

/// The jars that exist of those in a jar's `Class-Path`, by canonical path.
[[nodiscard]] std::vector<std::string> manifest_class_path(const std::string& jar);

/// Whether a jar has an entry. False if it cannot be read.
[[nodiscard]] bool jar_has(const std::string& jar, const std::string& entry);

}  // namespace classfinder::migrate
