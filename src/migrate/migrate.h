// Rewrites a project so that it no longer uses some classes. docs/migrate.md says how.
//
// It reads the project, finds rules for the members in use, rewrites, tests and writes. Only the rules are found by
// all MPI ranks; the root does the rest.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "migrate/migration.h"
#include "migrate/project.h"
#include "rules/rules.h"

namespace classfinder::migrate {

struct MigrateRequest {
  ProjectOptions project;
  std::vector<std::string> replace;  ///< Classes and packages; none for all that is deprecated.
  rules::RulesRequest rules;         ///< Without subjects. Its targets may be Maven coordinates; none is `jdk`.
  bool keep_api = false;
  bool write = false;
  std::optional<std::string> test;  ///< A shell command, or empty for the build's own.
};

/// Opens the index to find rules in, once the project's libraries are known. Collective.
using IndexOpener = std::function<index::Index(const std::vector<std::string>& libraries)>;

/// Collective. Only the root gets the result. Throws, with no file changed, if the project does not compile.
[[nodiscard]] Migration migrate(const MigrateRequest& request, const IndexOpener& open_index,
                                const cluster::World& world, Progress& progress);

}  // namespace classfinder::migrate
