// The installed JDK.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "corpus/origin.h"

namespace classfinder::corpus {

/// What the word `jdk` stands for: the `src.zip` of the first JDK found, or its jmods if it has no sources. It is
/// sought at `JAVA_HOME`, at the `java` on the `PATH`, and in `/usr/lib/jvm`. Throws if there is none.
[[nodiscard]] std::vector<std::string> jdk_files();

/// The library of a JDK's `src.zip`, jmod or `rt.jar`; nothing for any other file.
[[nodiscard]] std::optional<Library> jdk_library(const std::string& path);

/// Whether `jdk_library` gave the library; and then, the folder of that JDK.
[[nodiscard]] bool is_jdk(const Library& library);
[[nodiscard]] std::string jdk_home(const Library& jdk);

}  // namespace classfinder::corpus
