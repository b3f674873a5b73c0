// Asks Maven how it compiles a project, and has it fetch artifacts.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "migrate/project.h"

namespace classfinder::migrate {

struct Coordinates {
  std::string group;
  std::string artifact;
  std::string version;
};

/// Throws a `UsageError` unless the text is `group:artifact:version`.
[[nodiscard]] Coordinates parse_coordinates(std::string_view text);

/// Whether a jar is that artifact's in a Maven repository or in Gradle's cache, in any version.
[[nodiscard]] bool is_jar_of(const std::string& jar, const Coordinates& artifact);

/// Whether a POM exists and names a folder as a module.
[[nodiscard]] bool lists_module(const std::filesystem::path& pom, const std::string& folder);

/// `mvn` or else the project's wrapper, in batch mode. Throws if there is neither.
[[nodiscard]] std::vector<std::string> maven_command(const std::filesystem::path& root);

/// Reads the settings of each run of the compiler plugin from Maven's debug output.
[[nodiscard]] std::vector<SourceSet> parse_maven_log(std::string_view log);

/// Compiles the copy with its tests, so that generated sources exist. Throws if that fails.
[[nodiscard]] std::vector<SourceSet> ask_maven(const WorkingCopy& copy);

/// The jars of an artifact and of all that it needs to compile against, its own first.
[[nodiscard]] std::vector<std::string> fetch_artifact(const Coordinates& artifact, jvm::Workspace& workspace);

}  // namespace classfinder::migrate
