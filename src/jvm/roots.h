// Turns the place where a class was found into something that Java can have on a class path or a source path.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "jvm/workspace.h"

namespace classfinder::jvm {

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

/// Whether the class at a location belongs to the JDK, so that the JVM has it already.
[[nodiscard]] bool is_of_jdk(std::string_view location, std::string_view package);

}  // namespace classfinder::jvm
