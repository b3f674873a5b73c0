// Finds the classes that a compiled project should stop using, and ranks replacements by the methods that it calls.
#pragma once

#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/settings.h"
#include "cluster/world.h"
#include "report/scan.h"
#include "search/searcher.h"

namespace classfinder::scan {

struct Options {
  std::vector<std::string> classes;  ///< The project's archives, class folders, class files and `@lists`.
  std::vector<std::string> replace;  ///< Classes and packages to look for, in place of the deprecated classes.
  Settings settings;                 ///< `methods` is set for each finding.
};

/// Collective, with the searcher's world. Throws if there is no class file, or if a name to replace is unknown.
[[nodiscard]] report::Scan scan(const Options& options, search::Searcher& searcher, const cluster::World& world,
                                Progress& progress);

}  // namespace classfinder::scan
