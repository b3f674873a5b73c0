// The places where a project uses the classes that are to be replaced.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "migrate/scan/project.h"
#include "migrate/scan/targets.h"
#include "report/scan.h"

namespace classfinder::scan {

/// By the name of the target. Each list is sorted, and has no use twice.
[[nodiscard]] std::map<std::string, std::vector<report::Use>> find_uses(Project& project, Targets& targets);

}  // namespace classfinder::scan
