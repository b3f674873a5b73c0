// Asks Gradle how it compiles a project.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "migrate/project.h"

namespace classfinder::migrate {

/// The project's wrapper or else `gradle`, with no daemon. Throws if there is neither.
[[nodiscard]] std::vector<std::string> gradle_command(const std::filesystem::path& root);

/// Compiles the copy with its tests, so that generated sources exist. Throws if that fails.
[[nodiscard]] std::vector<SourceSet> ask_gradle(const WorkingCopy& copy, jvm::Workspace& workspace);

}  // namespace classfinder::migrate
