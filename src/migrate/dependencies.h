// Brings a project's build files into line with its rewritten source.
#pragma once

#include <string>
#include <vector>

#include "migrate/maven.h"
#include "migrate/migration.h"
#include "migrate/project.h"

namespace classfinder::migrate {

/// An artifact that `--to` names.
struct TargetArtifact {
  Coordinates coordinates;
  std::vector<std::string> packages;
};

/// The packages of a jar's classes, without those that are below another.
[[nodiscard]] std::vector<std::string> top_packages(const std::string& jar);

/// Adds each POM that must gain a target to the migration's files. For another build, adds a note on what to change.
void add_dependencies(const Project& project, const std::vector<TargetArtifact>& targets, Migration& migration);

/// The same for the libraries that the migration has taken out of use. A POM keeps one if the copy does not compile
/// without it, as when the code uses what it brings along.
void remove_dependencies(const Project& project, Migration& migration, Progress& progress);

}  // namespace classfinder::migrate
