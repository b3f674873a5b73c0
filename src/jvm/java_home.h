// Finds the Java installation that runs the harness.
#pragma once

#include <string>
#include <vector>

namespace classfinder::jvm {

/// That of `JAVA_HOME`, or else of the `java` on `PATH`. Throws if neither is Java 17 or later.
[[nodiscard]] std::string find_java_home();

/// The home, and the files outside it that it links to: distributions keep its configuration in /etc.
[[nodiscard]] std::vector<std::string> java_files(const std::string& home);

}  // namespace classfinder::jvm
