// Finds the classes that a compiled project should stop using, and ranks replacements by the methods that it calls.
//
// For a project that calls only `push` and `pop` on a `Stack`, the finding lists those calls with their lines, and the
// first replacement is a class that has those two, whatever else it lacks.
#pragma once

#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/settings.h"
#include "cluster/world.h"
#include "rules/rules.h"
#include "scan/results.h"
#include "search/searcher.h"

namespace classfinder::scan {

struct ScanOptions {
  std::vector<std::string> classes;     ///< The project's archives, class folders, class files and `@lists`.
  std::vector<std::string> replace;     ///< Classes and packages to look for, in place of the deprecated classes.
  Settings settings;                    ///< Its `methods` must be empty: each finding is ranked by those in use.
  std::vector<std::string> class_path;  ///< The real paths of the jars and class folders that it is built against.
};

/// Collective, with the searcher's world. Throws if there is no class file, or if a name to replace is unknown.
[[nodiscard]] ScanResult scan(const ScanOptions& options, search::Searcher& searcher, const cluster::World& world,
                              Progress& progress);

/// Gives the members their rules. If no JVM or no sandbox starts, it adds a note instead. Collective.
void add_rules(ScanResult& result, rules::RulesRequest request, const index::Index& index, const cluster::World& world,
               Progress& progress);

}  // namespace classfinder::scan
